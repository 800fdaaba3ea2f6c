using System.Text;
using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>What tests do with an experiment in storage.</summary>
internal static class Experiment
{
    private static CancellationToken None => CancellationToken.None;

    public static async Task<Submission> SubmitAsync(this PipelineServices pipeline, string manifest)
    {
        using var experiment = await LocalExperiment.ReadAsync(manifest, _ => { }, None);
        return await experiment.SubmitAsync(pipeline.Storage, _ => Task.FromResult(false), None);
    }

    /// <summary>Takes a manifest up to the point at which its runs can be solved, with no engine.</summary>
    public static async Task<SubmissionId> PlannedAsync(this PipelineServices pipeline, string manifest)
    {
        var id = (await pipeline.SubmitAsync(manifest)).Id;
        await pipeline.Storage.Submissions.ChangeAsync(id.Experiment, latest => latest! with { Hub = "Test" }, None);
        await pipeline.Plan.RunAsync(id, None);
        return id;
    }

    /// <summary>Uploads text as any storage tool would, with none of the checks of <c>submit</c>.</summary>
    public static Task DropAsync(this Container container, string name, string text) =>
        container.WriteAsync(name, new(Encoding.UTF8.GetBytes(text)), None);

    public static async Task<ExperimentStatus> FinishedAsync(this PipelineServices pipeline, string name)
    {
        await Eventually.HoldsAsync(async () => await pipeline.Storage.Submissions.LatestAsync(name, None) is { Finished: true });
        return (await pipeline.Storage.Results.ReadStatusAsync(name, None))!;
    }

    public static async Task<string> ResultAsync(this PipelineServices pipeline, string name, string file) =>
        Encoding.UTF8.GetString(
            await pipeline.Storage.Results.ReadAsync(name, file, None) ?? throw new FileNotFoundException(file));

    public static async Task<IReadOnlyList<RunRow>> RowsAsync(
        this PipelineServices pipeline, string name, string file = "runs.csv") =>
        Rows(await pipeline.ResultAsync(name, file));

    public static IReadOnlyList<RunRow> Rows(string csv) =>
        RunsCsv.Read(new MemoryStream(Encoding.UTF8.GetBytes(csv)), "runs.csv");

    /// <summary>For the sandbox's manifests: each run has one row, with the cost of 220.</summary>
    public static void AssertEachRunOnce(this IReadOnlyList<RunRow> rows, string[] instances, int repetitions)
    {
        Assert.Equal(
            instances.Order(StringComparer.Ordinal)
                .SelectMany(name => Enumerable.Range(1, repetitions).Select(seed => (name, seed))),
            rows.Select(row => (row.Instance.Name, row.Seed)));
        Assert.All(rows, row => Assert.Equal((RunStatus.Feasible, 220), (row.Status, row.Cost)));
    }
}
