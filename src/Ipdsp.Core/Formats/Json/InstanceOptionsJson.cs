namespace Ipdsp.Core.Formats;

/// <summary>Reads <see cref="InstanceOptions"/> from the keys that stand beside "files" in a manifest.</summary>
[Experimental(Unstable.Id)]
public static class InstanceOptionsJson
{
    public static IReadOnlyList<string> Keys { get; } =
    [
        "shelfLife", "capacity", "fixedCost", "vehicles", "timePerUnit", "serviceTime", "speed", "matrix", "rounding", "sheet",
        "encoding", "decimal", "trips", "loadingTime", "lines", "ageFrom", "objective", "skipCost", "margin",
    ];

    /// <summary>Faults are recorded in the document, not thrown.</summary>
    public static InstanceOptions Read(JsonField entry) => new InstanceOptions
    {
        Capacity = entry["capacity"].Amount(),
        FixedCost = entry["fixedCost"].Amount(),
        Vehicles = entry["vehicles"].Whole(1),
        Speed = entry["speed"].Number(speed => speed > 0, "must be a positive number, in km/h"),
        Matrix = entry["matrix"].Text(),
        Rounding = entry["rounding"].Choice(Choices.Rounding),
        Sheet = entry["sheet"].Scalar(),
        Encoding = entry["encoding"].Scalar(),
        DecimalMark = entry["decimal"].Choice(Choices.DecimalMark),
        Trips = entry["trips"].Trips(),
        Lines = entry["lines"].Whole(1, Limits.Lines),
        AgeFrom = entry["ageFrom"].Choice(Choices.AgeFrom),
        Objective = entry["objective"].Choice(Choices.Objective),
        SkipCost = entry["skipCost"].Amount(),
    }.WithDurations(
        Time(entry["shelfLife"]), Time(entry["timePerUnit"]), Time(entry["serviceTime"]), Time(entry["loadingTime"]),
        Time(entry["margin"]));

    private static Duration? Time(JsonField field)
    {
        var duration = field.Scalar() is { } text ? Duration.Parse(text) : default(Duration?);
        if (duration is null && field.Scalar() is not null)
        {
            field.Breaks(Duration.Rule);
        }

        return duration;
    }
}
