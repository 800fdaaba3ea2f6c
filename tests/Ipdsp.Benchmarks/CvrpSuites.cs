namespace Ipdsp.Benchmarks;

/// <summary>Measures <c>search</c> against the best known solutions of CVRPLIB.</summary>
internal static class CvrpSuites
{
    public static void BesideHgs(Bench bench)
    {
        string[] methods = bench.Hgs is null ? ["search"] : ["search", HgsCvrp.Name];
        var trials = bench.Repeated(bench.Data.Cvrp("x").Select(subject => new Trial(subject, "", subject.StandardSeconds())));
        var outcomes = bench.Run(trials.SelectMany(trial => methods.Select(method => trial with { Method = method })));
        IEnumerable<string> MeanGaps(IEnumerable<Outcome> runs) =>
            methods.Select(method => $"{runs.Where(run => run.Trial.Method == method).Average(run => run.Gap()):0.000}");
        Table.Print(
            ["Instance", "Seconds", .. methods.Select(method => $"{method} (%)")],
            [
                .. outcomes.GroupBy(outcome => outcome.Trial.Subject).Select(runs =>
                    (string[])[runs.Key.Name, $"{runs.Key.StandardSeconds()}", .. MeanGaps(runs)]),
                ["Mean", "", .. MeanGaps(outcomes)],
            ]);
    }

    public static void Roads(Bench bench)
    {
        (string Name, double Seconds)[] limits = [("ORTEC-n242-k12", 60), ("Loggi-n401-k23", 60), ("Leuven1", 120)];
        var outcomes = bench.Run(bench.Repeated(
            from limit in limits
            from subject in bench.Data.Cvrp("other", limit.Name)
            select new Trial(subject, "search", limit.Seconds)));
        Table.Print(
            ["Instance", "Seconds", "Mean gap (%)", "Worst gap (%)"],
            outcomes.GroupBy(outcome => outcome.Trial.Subject).Select(runs => (string[])
                [runs.Key.Name, $"{runs.First().Trial.Seconds}", $"{runs.Average(run => run.Gap()):0.00}",
                    $"{runs.Max(run => run.Gap()):0.00}"]));
    }
}
