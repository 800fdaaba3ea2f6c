namespace Ipdsp.Core.Formats;

/// <summary>Reads the value of a key from JSON, by its kind. Faults are recorded in the document, not thrown.</summary>
internal static class KeyValues
{
    /// <param name="key">Of a kind that needs nothing else of the document.</param>
    /// <param name="owner">The object that may have it.</param>
    /// <param name="capacity">That whose measures every load must have.</param>
    public static object? Value<TOwner>(this Key<TOwner> key, JsonField owner, JsonField capacity) =>
        owner[key.Name] is not { IsMissing: false } field
        ? null
        : key.Kind switch
        {
            Kind.Amount or Kind.Duration or Kind.Distance or Kind.Moment or Kind.Rate => field.Amount(),
            Kind.SpeedFactor => field.Number(Limits.IsSpeedFactor, Limits.SpeedFactorRule),
            Kind.Flag => field.Boolean(),
            Kind.Windows => field.Windows(),
            Kind.Break => new BreakRule(field.AllowKeys("duration", "window", "after")["duration"].Required().Amount() ?? 1)
            {
                Window = field["window"].Window(),
                After = field["after"].Amount(),
            },
            Kind.Vehicle => new VehicleId(
                field.AllowKeys("vehicleType", "vehicle")["vehicleType"].Scalar(), field["vehicle"].Required().Whole(1) ?? 1),
            Kind.Window => field.Window(),
            Kind.TimeOfDay => field.Text() is { } time
                ? field.Checked(ClockTime.OfDay(time), "must be a time of day such as \"05:00\"")
                : null,
            Kind.Load => field.Load(like: capacity),
            Kind.Count => field.Whole(1),
            Kind.Trips => field.Scalar() is { } trips ? field.Checked(TripCount.Parse(trips), TripCount.Rule) : null,
            Kind.Lines => field.Kind == JsonValueKind.Array ? null : field.Whole(1, Limits.Lines),
            Kind.Names => field.ItemsOrSelf().Select(name => name.Required().Scalar() ?? "").ToArray(),
            Kind.AgeFrom => field.Choice(Choices.Of<AgeFrom>()),
            Kind.Objective => field.Choice(Choices.Of<Objective>()),
            Kind.Text => field.Text(),
            Kind.Label => field.Scalar(),
            Kind.Details => field.Members().Where(member => !member.IsMissing)
                .Select(member => KeyValuePair.Create(member.Key!, member.Scalar() ?? "")).ToArray(),
            _ => throw new ArgumentOutOfRangeException(nameof(key)),
        };
}
