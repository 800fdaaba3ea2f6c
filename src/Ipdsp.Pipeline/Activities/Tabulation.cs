using Ipdsp.Experiments;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Reports;

namespace Ipdsp.Pipeline.Activities;

/// <summary>A submission's tables and status, from whichever of its runs have a record at this moment.</summary>
internal sealed record Tabulation(ExperimentResults Results, ExperimentStatus Status)
{
    /// <returns>Null if the submission has no plan.</returns>
    public static async Task<Tabulation?> OfAsync(Submission submission, PipelineStorage storage, CancellationToken cancellation)
    {
        if (await storage.Plans.ReadAsync(submission.Id, cancellation) is not { } plan)
        {
            return null;
        }

        var recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
        var collector = new ResultCollector(plan);
        await Parallel.ForEachAsync(plan.Runs, Container.Transfers(cancellation), async (run, token) =>
        {
            var key = run.Key;
            if (recorded.ContainsKey(key) && await storage.Runs.ReadAsync(plan.Build, key, token) is { } record)
            {
                collector.Add(run, record);
            }
        });

        var results = collector.Finish(submission.Cancelled);
        var state = !results.IsPartial ? ExperimentState.Completed
            : submission.Cancelled ? ExperimentState.Cancelled
            : ExperimentState.Running;
        return new(results, ExperimentStatus.Of(submission.Id, state) with
        {
            Runs = plan.RunCount,
            Done = results.Outcomes.Count(row => row.IsFinished),
            Failed = results.Count(RunStatus.Failed),
            Failures = FailedRun.Causes(results.Outcomes.Where(row => row.Status == RunStatus.Failed)
                .Select(row => new FailedRun(row.Instance.Name, row.Method, row.Seed, row.Message ?? ""))),
            Build = plan.Build,
            Warnings = results.Warnings,
        });
    }

    /// <summary>The tables and the report, and then the best plans and the logs.</summary>
    public IAsyncEnumerable<ResultBlob> FilesAsync(PipelineStorage storage, CancellationToken cancellation) =>
        ResultFiles.Of(Results).Select(ResultBlob.Of).ToAsyncEnumerable()
            .Concat(BestPlans.FilesAsync(Results, storage, cancellation))
            .Concat(RunLogs.FilesAsync(Results, storage, cancellation));

    public byte[] Render(string fileName) =>
        ResultBlob.Of(ResultFiles.Of(Results).First(file => file.Name == fileName)).Content.Bytes.ToArray();
}
