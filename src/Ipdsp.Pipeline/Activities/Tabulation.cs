using Ipdsp.Experiments;
using Ipdsp.Pipeline.Storage;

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

        Dictionary<string, bool> recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
        var collector = new ResultCollector(plan);
        await Parallel.ForEachAsync(plan.Runs, Container.Transfers(cancellation), async (run, token) =>
        {
            string key = run.Key;
            if (recorded.ContainsKey(key) && await storage.Runs.ReadAsync(plan.Build, key, token) is { } record)
            {
                collector.Add(run, record);
            }
        });

        ExperimentResults results = collector.Finish(submission.Cancelled);
        ExperimentState state = !results.IsPartial ? ExperimentState.Completed
            : submission.Cancelled ? ExperimentState.Cancelled
            : ExperimentState.Running;
        return new(results, ExperimentStatus.Of(submission.Id, state) with
        {
            Runs = plan.RunCount,
            Done = results.Outcomes.Count(row => row.IsFinished),
            Failed = results.Count(RunStatus.Failed),
            Build = plan.Build,
            Warnings = results.Warnings,
        });
    }
}
