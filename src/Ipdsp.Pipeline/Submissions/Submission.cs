using System.Text.Json.Serialization;

namespace Ipdsp.Pipeline;

/// <summary>
/// One upload of an experiment's manifest, or one night of a schedule. A newer one takes the place of the last.
/// </summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Number">Counts the experiment's submissions from 1.</param>
public sealed record Submission(string Experiment, int Number)
{
    public const string CurrentFormat = "ipdsp-submission/1";

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    /// <summary>The version of the blob in the manifests container that this submission stands for.</summary>
    public string? ManifestVersion { get; init; }

    /// <summary>For a nightly experiment, the name of its manifest in the schedules container.</summary>
    public string? Schedule { get; init; }

    /// <summary>The task hub of the kind of host that accepted it; null until one has.</summary>
    public string? Hub { get; init; }

    public bool Cancelled { get; init; }

    /// <summary>Whether its last status has been written.</summary>
    public bool Finished { get; init; }

    [JsonIgnore]
    public SubmissionId Id => new(Experiment, Number);

    public ExperimentStatus Status(ExperimentState state) => new(Experiment, Number, state);
}
