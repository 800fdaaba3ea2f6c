namespace Ipdsp.Pipeline.Orchestration;

/// <summary>The runs of one sub-orchestration, by their index in the plan, and how many of them it queues at once.</summary>
public sealed record RunBatch(SubmissionId Submission, int[] Runs, int QueuedRuns)
{
    /// <summary>The orchestration to tell when the unfinished runs fill only half of the batch's share of the queue.</summary>
    /// <remarks>Null in the histories of the first version, whose batches must be replayed without that event.</remarks>
    public string? Parent { get; init; }

    /// <summary>The name of that event.</summary>
    internal string RunningLow => FormattableString.Invariant($"running-low-{Runs[0]}");
}
