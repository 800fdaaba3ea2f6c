namespace Ipdsp.Pipeline.Orchestration;

/// <summary>A run, by its index in a submission's plan.</summary>
public sealed record RunId(SubmissionId Submission, int Index);
