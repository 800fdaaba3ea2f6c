using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ipdsp.Experiments;

/// <summary>All that is kept of a run. It holds no label, so that any experiment with the same run can reuse it.</summary>
public sealed record RunRecord
{
    private const string CurrentFormat = "ipdsp-run/1";
    private const int LongestMessage = 2000;

    [JsonPropertyOrder(-1)]
    public string Format { get; } = CurrentFormat;

    public required string Key { get; init; }

    public required RunStatus Status { get; init; }

    public double? Cost { get; init; }

    public double? LowerBound { get; init; }

    /// <summary>The solver's own clock when it ended, which is the clock of the trace.</summary>
    public double Seconds { get; init; }

    /// <summary>Every improvement of cost or bound, in the order of time.</summary>
    public IReadOnlyList<TraceEntry> Trace { get; init; } = [];

    /// <summary>The best plan, as each route's customer ids in delivery order. A failed run may have one too.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Routes { get; init; }

    /// <summary>For a working day, whose routes do not imply their lines, vehicles and times: the best plan's document.</summary>
    public JsonElement? DayPlan { get; init; }

    /// <summary>Why the run failed, or why the instance is infeasible. A long message is cut.</summary>
    public string? Message { get; init => field = Cut(value); }

    public required Provenance Provenance { get; init; }

    /// <exception cref="InvalidDataException">The record is damaged, or of another format.</exception>
    public static RunRecord FromJson(ReadOnlySpan<byte> json) => StoredJson.Read<RunRecord>(json, CurrentFormat);

    public byte[] ToJson() => StoredJson.Write(this);

    private static string? Cut(string? message)
    {
        if (message is not { Length: > LongestMessage })
        {
            return message;
        }

        const string Mark = " [cut]";
        var length = LongestMessage - Mark.Length;
        return message[..(char.IsHighSurrogate(message[length - 1]) ? length - 1 : length)] + Mark;
    }
}
