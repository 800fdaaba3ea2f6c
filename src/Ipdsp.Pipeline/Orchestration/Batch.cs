namespace Ipdsp.Pipeline.Orchestration;

/// <summary>The runs of one sub-orchestration, by their index in the plan, and how many of them it queues at once.</summary>
public sealed record Batch(SubmissionId Submission, int[] Runs, int QueuedRuns);
