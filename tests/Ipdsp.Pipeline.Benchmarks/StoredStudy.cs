using Ipdsp.Core;
using Ipdsp.Experiments;
using Ipdsp.Hosting;
using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Solvers;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ipdsp.Pipeline.Benchmarks;

/// <summary>
/// Puts the records of a study into a new Azurite, and times the commands that read them. Each instance has 30 customers and
/// 100 runs. A run has one of four real plans, and a made-up trace of 20 steps that ends in it.
/// </summary>
internal static class StoredStudy
{
    private static readonly string[][] Commands =
        [["download", "study", "--out", "tables"], ["download", "study", "--archive", "study.zip"], ["verify", "study.zip"]];

    public static IReadOnlyList<string> Steps { get; } = ["Tables", "Archive", "Verify"];

    /// <returns>For each of the <see cref="Steps"/>.</returns>
    public static async Task<List<(double Seconds, long PeakMemory)>> MeasureAsync(int runs)
    {
        var folder = Directory.CreateTempSubdirectory("ipdsp-benchmark-").FullName;
        try
        {
            await using var azurite = await Azurite.StartAsync(Path.Combine(folder, "azurite"), Console.Error, default);
            await FillAsync(azurite.ConnectionString, Path.Combine(folder, "study.json"), runs / 100);
            var measured = new List<(double, long)>();
            foreach (var command in Commands)
            {
                string[] storage = command[0] == "verify" ? [] : ["--storage", azurite.ConnectionString];
                measured.Add(await Tool.TimeAsync(folder, [.. command, .. storage]));
            }

            Console.WriteLine(
                $"The archive of {runs:N0} runs has {new FileInfo(Path.Combine(folder, "study.zip")).Length / 1e6:0} MB.");
            return measured;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static async Task FillAsync(string connection, string manifest, int instances)
    {
        var seeds = string.Join(',', Enumerable.Range(1, instances));
        await File.WriteAllTextAsync(manifest, $$"""
            { "instances": [ { "generate": { "customers": 30, "nsl": 10, "seeds": [{{seeds}}] } } ],
              "methods": [ { "name": "search", "repetitions": 20, "grid": { "removed": [5, 10, 15, 20] } },
                           { "name": "route-first", "repetitions": 20 } ],
              "timeLimits": [1, 10] }
            """);
        using var pipeline = new PipelineServices(
            new(StorageAccount.FromConnectionString(connection)), PipelineSettings.Read(_ => null), NullLoggerFactory.Instance);
        using var experiment = await LocalExperiment.ReadAsync(manifest, _ => { }, default);
        var id = (await experiment.SubmitAsync(pipeline.Storage, _ => Task.FromResult(false), default)).Id;
        await pipeline.Storage.Submissions.ChangeAsync(id.Experiment, latest => latest! with { Hub = "Benchmark" }, default);
        await pipeline.Plan.RunAsync(id, default);
        foreach (var runs in experiment.Plan.Runs.GroupBy(run => run.Instance.Hash))
        {
            var instance =
                InstanceFile.ReadContent((await pipeline.Storage.Plans.ReadInstanceAsync(runs.Key, default))!, "instance.json");
            var plans = Array.ConvertAll<int, Plan>(
                [0, 20, 40, 60], iterations => Solver.Solve(instance, new() { Method = "search", Iterations = iterations }));
            await Parallel.ForEachAsync(runs, Container.Transfers(default), async (run, token) =>
            {
                var claim = await pipeline.Storage.Runs.ClaimAsync(run.Build, run.Key, token);
                await pipeline.Storage.Runs.RecordAsync(claim!, RecordOf(run, plans), token);
            });
        }
    }

    private static RunRecord RecordOf(Run run, Plan[] plans)
    {
        var random = new Random(run.Index);
        var (plan, pace) = (plans[random.Next(plans.Length)], random.NextDouble());
        return new()
        {
            Key = run.Key,
            Status = RunStatus.Feasible,
            Cost = plan.Cost,
            Seconds = 10,
            Trace = [.. Enumerable.Range(0, 20)
                .Select(step => new TraceEntry(pace * step / 2, plan.Cost + (3 * (19 - step)), null, 3))],
            Routes = [.. plan.Routes.Select(route => route.Stops.Select(stop => stop.Id).ToList())],
            Provenance = new(run.Build, "none", "made up", 10, 10, 50_000_000, 1),
        };
    }
}
