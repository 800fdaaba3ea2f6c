using Microsoft.DurableTask;

namespace Ipdsp.Pipeline.Orchestration;

/// <summary>The two orchestrators, which both hosts run. They are replayed, so they do no I/O and read no setting.</summary>
internal static class Orchestrators
{
    private const int BatchSize = 100;
    private const int FewestLanes = 4;

    // An activity throws only when its host stops or storage is away. If even these retries run out, a sweep starts over.
    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 10, TimeSpan.FromSeconds(5), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(5)));

    /// <returns>Whether the results were published, which they are unless a newer submission has taken over.</returns>
    public static async Task<bool> ExperimentAsync(TaskOrchestrationContext context, SubmissionId submission)
    {
        var backlog = await context.CallActivityAsync<Backlog>(FunctionNames.Plan, submission, Retried);

        // All experiments share one queue, first in, first out. Each keeps few runs in it, so that all make progress.
        int[][] batches = [.. backlog.Runs().Chunk(BatchSize)];
        var lanes = Math.Clamp(Math.Max(FewestLanes, 2 * backlog.QueuedRuns / BatchSize), 1, Math.Max(1, batches.Length));
        var share = (backlog.QueuedRuns + lanes - 1) / lanes;
        await WhileWantedAsync(
            batches,
            lanes,
            runs => context.CallSubOrchestratorAsync<bool>(FunctionNames.Batch, new Batch(submission, runs, share)));

        return await context.CallActivityAsync<bool>(FunctionNames.Aggregate, submission, Retried);
    }

    /// <returns>False if the submission was cancelled or replaced.</returns>
    public static Task<bool> BatchAsync(TaskOrchestrationContext context, Batch batch) => WhileWantedAsync(
        batch.Runs,
        batch.QueuedRuns,
        run => context.CallActivityAsync<bool>(FunctionNames.Solve, new RunId(batch.Submission, run), Retried));

    /// <summary>Works through the items a few at a time, and starts no more once one has answered false.</summary>
    private static async Task<bool> WhileWantedAsync<T>(T[] items, int atOnce, Func<T, Task<bool>> work)
    {
        int next = 0;
        var wanted = true;
        await Task.WhenAll(Enumerable.Range(0, Math.Min(atOnce, items.Length)).Select(async _ =>
        {
            while (wanted && next < items.Length)
            {
                if (!await work(items[next++]))
                {
                    wanted = false;
                }
            }
        }));
        return wanted;
    }
}
