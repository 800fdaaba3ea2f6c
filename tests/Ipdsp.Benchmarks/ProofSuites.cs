namespace Ipdsp.Benchmarks;

/// <summary>What a method proves within a limit, and whether a proof ever contradicts a listed cost.</summary>
internal static class ProofSuites
{
    public static void Paper(Bench bench) => Summarise(Run(bench, bench.Data.Paper()));

    public static void Fresh(Bench bench)
    {
        int[] sizes = [30, 50];
        double[] shelfLives = [1.55, 4.56, 10];
        Summarise(Run(bench, bench.Data.Select(
            from size in sizes
            from nsl in shelfLives
            from seed in Enumerable.Range(1, bench.Seeds)
            select Subject.Drawn(size, nsl, seed, asDrawn: true))));
    }

    public static void Classic(Bench bench) => List(Run(bench, bench.Data.Cvrp("classic")));

    public static void Scale(Bench bench) => List(Run(bench, bench.Data.Scale()));

    private static List<Outcome> Run(Bench bench, List<Subject> subjects)
    {
        var outcomes = bench.Run(subjects.Select(subject => new Trial(subject, bench.Method, bench.Seconds)));
        var wrong = outcomes.Where(
            run => run.Trial.Subject.Listed is { } cost && (run.Bound > cost + 1e-4 || run.Status == PlanStatus.Infeasible));
        var better = outcomes.Where(run => run.Gap() < -1e-6).Select(run => $"{run.Trial.Subject.Name} ({run.Cost:0.##})");
        Console.WriteLine($"Claims that a listed cost refutes: {wrong.Count()}.");
        Console.WriteLine($"Plans below a listed cost: {string.Join(", ", better.DefaultIfEmpty("none"))}.\n");
        return outcomes;
    }

    private static void Summarise(List<Outcome> outcomes) => Table.Print(
        ["Customers", "NSL", "Instances", "With a plan", "Optimal", "Infeasible", "Slowest proof (s)", "Largest open gap (%)"],
        outcomes.GroupBy(run => (run.Trial.Subject.Customers, run.Trial.Subject.Nsl)).Select(runs => (string[])
        [
            $"{runs.Key.Customers}", $"{runs.Key.Nsl}", $"{runs.Count()}", $"{runs.Count(run => run.Cost is not null)}",
            $"{runs.Count(run => run.Status == PlanStatus.Optimal)}", $"{runs.Count(run => run.Status == PlanStatus.Infeasible)}",
            $"{runs.Max(run => run.Status == PlanStatus.Optimal ? run.Seconds : (double?)null):0.00}",
            $"{runs.Where(run => run.Status == PlanStatus.Feasible).Max(CertifiedGap):0.00}",
        ]));

    private static void List(List<Outcome> outcomes) => Table.Print(
        ["Instance", "Status", "Cost", "Bound", "Certified gap (%)", "Seconds", "Peak memory (MB)"],
        outcomes.Select(run => (string[])
        [
            run.Trial.Subject.Name, $"{run.Status}".ToLowerInvariant(), $"{run.Cost:0.##}", $"{run.Bound:0.##}",
            $"{CertifiedGap(run):0.00}", $"{run.Seconds:0.0}", $"{run.PeakMegabytes:0}",
        ]));

    private static double? CertifiedGap(Outcome run) => 100 * ((run.Cost / run.Bound) - 1);
}
