using System.Text.Json.Serialization;

namespace Ipdsp.Pipeline;

/// <summary>The content of status.json, and the answer to a question about progress.</summary>
public sealed record ExperimentStatus(string Experiment, int Submission, ExperimentState State)
{
    public const string FileName = "status.json";
    private const string CurrentFormat = "ipdsp-status/1";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    public int Runs { get; init; }

    /// <summary>The runs that have a record, the failed ones included.</summary>
    public int Done { get; init; }

    public int Failed { get; init; }

    /// <summary>The first few causes of the failed runs; null if none has failed.</summary>
    public IReadOnlyList<FailedRun>? Failures { get; init; }

    public bool Partial => Done < Runs;

    public string? Build { get; init; }

    /// <summary>Why the experiment was refused or has failed.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For a night, the latest earlier one from which its baseline has runs.</summary>
    public string? ComparedWith { get; init; }

    /// <summary>Null if nothing was compared, or the comparison is undecided.</summary>
    public bool? Regression { get; init; }

    /// <summary>For a night, what it comes to and what that rests on.</summary>
    public string? Verdict { get; init; }

    /// <summary>Whether it is a night that needs someone to look at it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Alert { get; init; }

    /// <summary>The first versions stored no <see cref="Alert"/>, and raised it on a regression alone.</summary>
    public static ExperimentStatus FromJson(ReadOnlySpan<byte> json)
    {
        var stored = StoredJson.Read<ExperimentStatus>(json, CurrentFormat);
        return stored with { Alert = stored.Alert || stored.Regression is true };
    }

    public ExperimentStatus With(Judgement? judgement) => judgement is null ? this : this with
    {
        Regression = judgement.Finding is Finding.Undecided ? null : judgement.Finding is Finding.Regression,
        Verdict = judgement.Text,
        Alert = judgement.Finding is not Finding.NoRegression,
    };

    /// <param name="recorded">The keys of the runs that have a record, each with whether it failed.</param>
    public ExperimentStatus Counting(ExperimentPlan plan, IReadOnlyDictionary<string, bool> recorded)
    {
        string[] done = [.. plan.Runs.Select(run => run.Key).Where(recorded.ContainsKey)];
        var failed = done.Count(key => recorded[key]);
        return this with { Runs = plan.RunCount, Done = done.Length, Failed = failed, Build = plan.Build };
    }
}
