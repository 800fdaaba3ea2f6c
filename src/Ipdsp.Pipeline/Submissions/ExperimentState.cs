using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ipdsp.Pipeline;

[JsonConverter(typeof(ExperimentStateConverter))]
public enum ExperimentState
{
    /// <summary>The manifest is in storage, but no host has listed its runs yet.</summary>
    Queued,
    Running,

    /// <summary>Every run has a record; some may be records of a failure.</summary>
    Completed,
    Cancelled,

    /// <summary>The manifest or an instance is faulty, and no run was started.</summary>
    Refused,

    /// <summary>The pipeline could not list the runs or write the tables, through a fault of its own.</summary>
    Failed,
}

internal sealed class ExperimentStateConverter() : JsonStringEnumConverter<ExperimentState>(JsonNamingPolicy.KebabCaseLower);
