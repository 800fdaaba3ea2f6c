namespace Ipdsp.Benchmarks;

/// <summary>How <c>search</c> bears size, and how closely the heuristics keep a short limit.</summary>
internal static class GrowthSuite
{
    private const int Iterations = 500_000;

    public static void Run(Bench bench)
    {
        double[] shelfLives = [1.55, 4.56, 10];
        int[] sizes = [1_000, 10_000];
        var subjects =
            bench.Data.Select(from nsl in shelfLives from size in sizes select Subject.Drawn(size, nsl, 1, asDrawn: false));
        var outcomes =
            bench.Run(bench.Repeated(subjects.Select(subject => new Trial(subject, "search", 600) { Iterations = Iterations })));
        Table.Print(
            ["Instance", "First plan (s)", "Peak memory (MB)", "Time per iteration (µs)"],
            outcomes.GroupBy(outcome => outcome.Trial.Subject.Name).Select(runs => (string[])
            [
                runs.Key, $"{runs.Average(run => run.SecondsToFirstPlan):0.00}", $"{runs.Max(run => run.PeakMegabytes):0}",
                $"{runs.Average(run => run.Seconds - run.SecondsToFirstPlan) * 1e6 / Iterations:0.0}",
            ]));

        string[] methods = ["search", "ga", "auto"];
        var hurried = bench.Run(bench.Repeated(
            from method in methods
            from subject in subjects
            where subject.Customers == sizes[0]
            select new Trial(subject, method, 0.5)));
        Table.Print(
            ["Method, 1,000 customers, limit 0.5 s", "Runs with a plan", "Longest run (s)"],
            hurried.GroupBy(outcome => outcome.Trial.Method).Select(runs => (string[])
                [$"`{runs.Key}`", $"{runs.Count(run => run.Cost is not null)} of {runs.Count()}",
                    $"{runs.Max(run => run.Seconds):0.000}"]));
    }
}
