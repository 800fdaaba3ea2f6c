using System.Diagnostics;

namespace Ipdsp.Benchmarks;

/// <summary>Runs an executable of HGS-CVRP (Vidal 2022) with its default parameters.</summary>
internal static class HgsCvrp
{
    public const string Name = "HGS-CVRP";

    public static Outcome Run(string executable, Trial trial)
    {
        var folder = Directory.CreateTempSubdirectory("ipdsp-hgs-");
        try
        {
            var solution = Path.Combine(folder.FullName, "best.sol");
            var clock = Stopwatch.StartNew();
            Trial.OutputOf(
                executable, $"{trial.Subject.File}", solution, "-t", $"{trial.Seconds}", "-seed", $"{trial.Seed}", "-log", "0");
            return File.Exists(solution)
                ? new Outcome(trial, PlanStatus.Feasible, DataFolder.CostOfSolution(solution), clock.Elapsed.TotalSeconds)
                : new Outcome(trial, PlanStatus.NoSolution, null, clock.Elapsed.TotalSeconds);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
