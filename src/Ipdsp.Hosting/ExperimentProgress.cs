using System.Diagnostics;
using Ipdsp.Experiments;

namespace Ipdsp.Hosting;

/// <summary>Counts down the runs of a plan, and estimates the time left. Safe to use from several threads.</summary>
public sealed class ExperimentProgress
{
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<string, (int Runs, double Limit)> pending;
    private readonly int cores;
    private readonly double limitsAtStart;
    private double limitsLeft;

    public ExperimentProgress(ExperimentPlan plan, IEnumerable<string> recorded, int cores)
    {
        (Plan, Total, this.cores) = (plan, plan.RunCount, cores);
        pending =
            plan.Runs.GroupBy(run => run.Key).ToDictionary(runs => runs.Key, runs => (runs.Count(), runs.First().TimeLimit));
        limitsLeft = pending.Values.Sum(run => run.Limit);
        CountDone(recorded);
        limitsAtStart = limitsLeft;
    }

    public ExperimentPlan Plan { get; }

    public int Total { get; }

    public int Done { get; private set; }

    public void CountDone(params IEnumerable<string> keys)
    {
        lock (gate)
        {
            foreach (var key in keys)
            {
                if (pending.Remove(key, out var run))
                {
                    (Done, limitsLeft) = (Done + run.Runs, limitsLeft - run.Limit);
                }
            }
        }
    }

    /// <summary>
    /// Runs end early on a proof, so the limits left are scaled by the share of theirs that the runs so far took.
    /// </summary>
    public override string ToString()
    {
        lock (gate)
        {
            var atMost = Math.Max(0, limitsLeft) / Math.Clamp(pending.Count, 1, cores);
            var limitsDone = limitsAtStart - limitsLeft;
            var left = Done == Total ? "writing the tables"
                : limitsDone > 0 ? $"about {Duration(clock.Elapsed.TotalSeconds / limitsDone * limitsLeft)} left"
                : $"up to {Duration(atMost)} left";
            return $"{Done:N0} of {Total:N0} runs, {left}";
        }
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 6000 => $"{seconds / 60:0} min",
        _ => $"{seconds / 3600:0.0} h",
    };
}
