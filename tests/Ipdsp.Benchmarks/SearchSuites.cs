using System.Globalization;

namespace Ipdsp.Benchmarks;

/// <summary>Measures <c>search</c> on perishable instances.</summary>
internal static class SearchSuites
{
    public static void Targets(Bench bench)
    {
        var feasible = bench.Data.Paper().Where(subject => subject.Listed is not null);
        var outcomes =
            bench.Run(bench.Repeated(feasible.Select(subject => new Trial(subject, "search", 1) { Target = subject.Listed })));
        Table.Print(
            ["Customers", "Runs", "Reached within 1 s", "Slowest of those (s)", "Missed"],
            outcomes.GroupBy(outcome => outcome.Trial.Subject.Customers).Select(group => (string[])
            [
                $"{group.Key}", $"{group.Count()}", $"{group.Count(run => run.SecondsToTarget <= 1)}",
                $"{group.Max(run => run.SecondsToTarget):0.00}",
                string.Join(", ", group.Where(run => !(run.SecondsToTarget <= 1))
                    .Select(run => $"{run.Trial.Subject.Name} {run.Gap():+0.00}%")),
            ]));
    }

    public static void Scale(Bench bench)
    {
        var subjects = bench.Data.Scale();
        double[] shares = [0.2, 1];
        var outcomes = bench.Run(bench.Repeated(
            from subject in subjects
            from share in shares
            select new Trial(subject, "search", share * subject.StandardSeconds())));
        static string MeanGap(IEnumerable<Outcome> runs, double share) => runs
            .Where(run => run.Trial.Seconds == share * run.Trial.Subject.StandardSeconds())
            .Average(run => run.Gap())
            .ToString("+0.000;-0.000;0.000", CultureInfo.InvariantCulture);

        Table.Print(
            ["Instance", "Reference", "At a fifth of its time (%)", "At equal time (%)"],
            [
                .. outcomes.GroupBy(outcome => outcome.Trial.Subject).Select(runs =>
                    (string[])[runs.Key.Name, $"{runs.Key.Listed:0.0}", .. shares.Select(share => MeanGap(runs, share))]),
                ["Mean", "", .. shares.Select(share => MeanGap(outcomes, share))],
            ]);
    }

    // Search is given the same minute and stopped when it gets there, so its pace owes nothing to knowing the target.
    public static void Baseline(Bench bench)
    {
        var baseline = bench.Run(bench.Data.Scale().Select(subject => new Trial(subject, "ortools", 60)));
        var ours = bench.Run(bench.Repeated(
                baseline.Where(run => run.Cost is not null)
                    .Select(run => run.Trial with { Method = "search", Target = run.Cost })))
            .GroupBy(run => run.Trial.Subject.Name)
            .ToDictionary(runs => runs.Key, runs => runs.Average(run => run.SecondsToTarget ?? double.PositiveInfinity));
        var sorted = ours.Values.DefaultIfEmpty(double.NaN).Order().ToList();
        Table.Print(
            ["Instance", "`ortools` after 60 s, above the reference (%)", "`search` gets there in (s)"],
            [
                .. baseline.Select(run => (string[])(ours.TryGetValue(run.Trial.Subject.Name, out var seconds)
                    ? [run.Trial.Subject.Name, $"{run.Gap():0.00}", $"{seconds:0.00}"]
                    : [run.Trial.Subject.Name, "no plan", ""])),
                ["Median", "", $"{(sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2:0.00}"],
            ]);
    }
}
