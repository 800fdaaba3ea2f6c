using System.Text.Json.Serialization;
using Ipdsp.Experiments;

namespace Ipdsp.Pipeline;

/// <summary>The content of status.json, and the answer to a question about progress.</summary>
public sealed record ExperimentStatus(string Experiment, int Submission, ExperimentState State)
{
    public const string CurrentFormat = "ipdsp-status/1";
    public const string FileName = "status.json";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    public int Runs { get; init; }

    /// <summary>The runs that have a record, the failed ones included.</summary>
    public int Done { get; init; }

    public int Failed { get; init; }

    public bool Partial => Done < Runs;

    public string? Build { get; init; }

    /// <summary>Why the experiment was refused or has failed.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The earlier night that a nightly experiment was compared with.</summary>
    public string? ComparedWith { get; init; }

    public bool? Regression { get; init; }

    public static ExperimentStatus Of(SubmissionId id, ExperimentState state) => new(id.Experiment, id.Number, state);

    /// <param name="recorded">The keys of the runs that have a record, each with whether it failed.</param>
    public ExperimentStatus Counting(ExperimentPlan plan, IReadOnlyDictionary<string, bool> recorded)
    {
        string[] done = [.. plan.Runs.Select(run => run.Key).Where(recorded.ContainsKey)];
        var failed = done.Count(key => recorded[key]);
        return this with { Runs = plan.RunCount, Done = done.Length, Failed = failed, Build = plan.Build };
    }
}
