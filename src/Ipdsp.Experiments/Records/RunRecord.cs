namespace Ipdsp.Experiments;

/// <summary>All that is kept of a run. It holds no label, so that any experiment with the same run can reuse it.</summary>
public sealed record RunRecord
{
    private const string CurrentFormat = "ipdsp-run/1";
    private const int LongestMessage = 2000; // More would swell runs.csv, where every row repeats it.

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

    /// <summary>The best plan by the <see cref="Deadline"/>, as each route's customer ids in delivery order.</summary>
    /// <remarks>A failed run may have one too.</remarks>
    public IReadOnlyList<IReadOnlyList<string>>? Routes { get; init; }

    /// <summary>The best plan's document, where its routes do not imply their lines, vehicles and times, as on a day.</summary>
    /// <remarks>A day without a plan has one too, if it has a fallback.</remarks>
    public JsonElement? DayPlan { get; init; }

    /// <summary>Why the run failed, or why the instance is infeasible. A long message is cut.</summary>
    public string? Message { get; init => field = Cut(value); }

    /// <summary>What an outside solver says that it has proven. Nothing rests on it.</summary>
    public RunStatus? ClaimedStatus { get; init; }

    public double? ClaimedBound { get; init; }

    /// <summary>The files that an outside solver wrote beside its plan, by name.</summary>
    public IReadOnlyDictionary<string, byte[]>? Logs { get; init; }

    public required Provenance Provenance { get; init; }

    /// <summary>The trace, and after it how the run ended.</summary>
    internal IEnumerable<TraceEntry> TraceToEnd => Trace.Append(new(Seconds, Cost, LowerBound, null));

    /// <exception cref="InvalidDataException">The record is damaged, or of another format.</exception>
    public static RunRecord FromJson(ReadOnlySpan<byte> json) => StoredJson.Read<RunRecord>(json, CurrentFormat);

    public byte[] ToJson() => StoredJson.Write(this);

    /// <summary>Its best plan with the schedule; or one without routes that says why.</summary>
    public Plan ToPlan(Instance instance, string method, int seed)
    {
        var nodes = instance.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index + 1);
        var stored = DayPlan is not { } day ? null
            : PlanInput.Read(InputFile.FromBytes(StoredJson.Write(day), "record"), instance, default).Plan;
        return new Plan
        {
            Instance = instance.Name,
            Method = method,
            Seed = seed,
            Status = Cost is not null ? PlanStatus.Feasible
                : Status == RunStatus.Infeasible ? PlanStatus.Infeasible
                : PlanStatus.NoSolution,
            Cost = Cost,
            Seconds = Seconds,
            Reason = Message,
            Routes = stored?.Routes ?? Schedule.Of(instance, (Routes ?? []).Select(ids => ids.Select(id => nodes[id]).ToList())),
            Batches = stored?.Batches ?? [],
            Breaks = stored?.Breaks ?? [],
            UsualCost = stored?.UsualCost,
            Skipped = stored?.Skipped ?? [],
            Fallback = stored?.Fallback,
        };
    }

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
