using Microsoft.DurableTask;

namespace Ipdsp.Pipeline.Orchestration;

/// <summary>The two orchestrators, which both hosts run. They are replayed, so they do no I/O and read no setting.</summary>
public static class Orchestrators
{
    // A larger batch has a longer history to replay at each step, and a smaller one makes more orchestrations.
    private const int BatchSize = 100;

    // An activity throws only when its host stops or storage is away. If even these retries run out, a poll starts over.
    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 10, TimeSpan.FromSeconds(5), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(5)));

    /// <returns>Whether the results were published, which they are unless a newer submission has taken over.</returns>
    public static async Task<bool> ExperimentAsync(TaskOrchestrationContext context, SubmissionId submission)
    {
        var backlog = await CallAsync<Backlog>(context, FunctionNames.Plan, submission);

        // All experiments share one queue, first in, first out. Each keeps few runs in it, so that all make progress, but
        // never too few: Azure scales an app in as soon as no message is waiting. So no batch waits for another's last runs.
        List<Task<bool>> started = [];
        var lanes = (backlog.QueuedRuns + BatchSize - 1) / BatchSize;
        await WhileWantedAsync([.. backlog.Runs().Chunk(BatchSize)], lanes, async runs =>
        {
            var batch = new RunBatch(submission, runs, Math.Min(backlog.QueuedRuns, BatchSize)) { Parent = context.InstanceId };
            var ended = context.CallSubOrchestratorAsync<bool>(FunctionNames.Batch, batch);
            started.Add(ended);
            return await Task.WhenAny(ended, context.WaitForExternalEvent<bool>(batch.RunningLow)) != ended || await ended;
        });
        await Task.WhenAll(started);

        return await CallAsync<bool?>(context, FunctionNames.Aggregate, submission) is true;
    }

    /// <returns>False if the submission was cancelled or replaced.</returns>
    public static Task<bool> BatchAsync(TaskOrchestrationContext context, RunBatch batch)
    {
        var unfinished = batch.Runs.Length;
        return WhileWantedAsync(batch.Runs, batch.QueuedRuns, async run =>
        {
            var wanted = await CallAsync<bool?>(context, FunctionNames.Solve, new RunId(batch.Submission, run)) is true;
            if (wanted && --unfinished == batch.QueuedRuns / 2 && unfinished > 0 && batch.Parent is { } parent)
            {
                context.SendEvent(parent, batch.RunningLow, true);
            }

            return wanted;
        });
    }

    /// <summary>Calls an activity until it answers. One whose host is stopping may give null, and is not a failure.</summary>
    private static async Task<T> CallAsync<T>(TaskOrchestrationContext context, string activity, object input)
    {
        while (true)
        {
            if (await context.CallActivityAsync<T?>(activity, input, Retried) is { } answer)
            {
                return answer;
            }
        }
    }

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
