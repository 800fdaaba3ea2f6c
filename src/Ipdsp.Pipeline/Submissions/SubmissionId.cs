namespace Ipdsp.Pipeline;

/// <summary>The reference to a submission that every message of the durable engine carries.</summary>
public sealed record SubmissionId(string Experiment, int Number);
