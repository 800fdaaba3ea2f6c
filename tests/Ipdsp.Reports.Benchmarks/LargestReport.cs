using System.Diagnostics;

namespace Ipdsp.Reports.Benchmarks;

/// <summary>
/// The fan-in at the limit: 2,500 instances, 8 methods and 5 repetitions, each run with 4 limits and 30 improvements.
/// </summary>
internal static class LargestReport
{
    public static void Write(string folder)
    {
        int[] sizes = [10, 30, 50, 100, 500];
        double[] nsls = [1.55, 4.56, 10];
        var plan = new ExperimentPlan(
            "largest",
            "made-up",
            1,
            [.. Enumerable.Range(0, 2500).Select(n => new InstanceInfo($"instance-{n}", $"{n:x64}", sizes[n % 5], nsls[n % 3]))],
            [
                .. Enumerable
                    .Range(1, 8)
                    .Select(n => new MethodEntry("ga", $"method-{n}", 5, [1, 3, 10, 30], new Dictionary<string, string>())),
            ]);
        var (clock, random, collector) = (Stopwatch.StartNew(), new Random(1), new ResultCollector(plan));
        foreach (var run in plan.Runs)
        {
            collector.Add(run, MadeUp(run, random));
        }

        Directory.CreateDirectory(Path.Combine(folder, "plots"));
        foreach (var file in ResultFiles.Of(collector.Finish()))
        {
            using var output = File.Create(Path.Combine(folder, file.Name));
            file.WriteTo(output);
        }

        var (process, page) = (Process.GetCurrentProcess(), new FileInfo(Path.Combine(folder, ResultFiles.Page)));
        Console.WriteLine($"{plan.RunCount:N0} runs: {clock.Elapsed.TotalSeconds:0.0} s "
            + $"({process.TotalProcessorTime.TotalSeconds:0.0} s of CPU), at most {process.PeakWorkingSet64 / 1e6:0} MB. "
            + $"report.html has {page.Length / 1e3:0} kB.");
    }

    private static RunRecord MadeUp(Run run, Random random)
    {
        var rank = run.Index / 5 % 8;
        var (cost, pace) = (1000 + Math.Max(0, random.Next(-8, 2 + (3 * rank))), (1 + rank) * (0.1 + random.NextDouble()) / 9);
        return new RunRecord
        {
            Key = "",
            Status = RunStatus.Feasible,
            Cost = cost,
            Seconds = 30,
            Trace =
            [
                .. Enumerable.Range(0, 30).Select(
                    step =>
                        new TraceEntry(30 * pace * Math.Pow(0.75, 29 - step), cost + (5 * (29 - step)), 700 + (10 * step), 5)),
            ],
            Provenance = new Provenance(run.Build, "9.15", "Made-up CPU", 30.2, 30.1, 80_000_000, 1),
        };
    }
}
