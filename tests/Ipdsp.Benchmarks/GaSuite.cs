using Ipdsp.Solvers.Genetic;

namespace Ipdsp.Benchmarks;

/// <summary>The speed of the genetic algorithm, what it allocates, and how near the optimum its restarts come.</summary>
internal static class GaSuite
{
    private const int Generations = 2_000;
    private const double Seconds = 10;

    private static readonly Dictionary<string, string> Restart = new() { ["restart"] = "true" };

    public static void Run(Bench bench)
    {
        var subjects = bench.Data.Paper().FindAll(subject => subject.Listed is not null);
        Table.Print(
            ["Instance", "Chromosomes decoded per second", "Generations per second", "Bytes per generation"],
            subjects.Where(subject => subject.Customers is 15 or 50)
                .DistinctBy(subject => (subject.Customers, subject.Nsl)).Select(Speed));

        var outcomes = bench.Run(bench.Repeated(
            from subject in subjects
            where subject.Customers == 15
            select new Trial(subject, "ga", Seconds) { Parameters = Restart }));
        Table.Print(
            [$"NSL, 15 customers, {Seconds} s with restarts", "Runs", "At the optimum", "Mean gap (%)"],
            outcomes.GroupBy(outcome => outcome.Trial.Subject.Nsl).Select(runs => (string[])
            [
                $"{runs.Key}", $"{runs.Count()}", $"{runs.Count(run => run.Gap() < 1e-6)}",
                $"{runs.Average(run => run.Gap()):0.00}",
            ]));
    }

    // Handing over a better plan allocates, so the runs start from the plan of `search`. What a run of twice the
    // generations allocates more is then what breeding and restarting allocate.
    private static string[] Speed(Subject subject)
    {
        var instance = subject.Load();
        var start = Solver.Solve(instance, new SolveOptions { Method = "search", Iterations = 50_000 });
        _ = Measure(instance, start, Generations);
        var (single, twice) = (Measure(instance, start, Generations), Measure(instance, start, 2 * Generations));
        return
        [
            subject.Name, $"{twice.Chromosomes / twice.Seconds:N0}", $"{2 * Generations / twice.Seconds:N0}",
            $"{(twice.Bytes - single.Bytes) / (double)Generations:0.#}",
        ];
    }

    private static (long Chromosomes, double Seconds, long Bytes) Measure(Instance instance, Plan start, int generations)
    {
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromHours(1),
            Iterations = generations,
            Parameters = Restart,
            Start = start,
        };
        using var context = new SolveContext(instance, new GeneticMethod(), options, CancellationToken.None);
        context.OfferStart();
        var evolution = new Evolution(context, GeneticSettings.Of(context));
        var before = GC.GetAllocatedBytesForCurrentThread();
        evolution.Run();
        return (evolution.Chromosomes, context.Seconds, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
