namespace Ipdsp.Core;

/// <summary>
/// When a driver must rest. A vehicle has at most one break. It lies between two of a departure, a handover and the next
/// loading, or on the last way home. That gap holds the driving and the break, and any waiting counts towards it.
/// </summary>
/// <param name="Duration">How long it lasts.</param>
public sealed record BreakRule(double Duration)
{
    /// <summary>It starts within this. It is due if the duty starts before this opens and ends after it closes.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>
    /// In place of a window: it is due if the duty is longer than this, and then neither the part before it nor the part after it
    /// may be longer.
    /// </summary>
    public double? After { get; init; }

    /// <summary>What is wrong with it for a type of vehicle, to follow "the break"; null if nothing is.</summary>
    internal string? Fault(Fleet type, Notation notation) => this switch
    {
        _ when Window is null == After is null => "needs either a window in which it starts, or a time after which it is due",
        { Duration: 0 } => "must last longer than 0",
        { After: 0 } => "must be due after more than 0",
        { Window.Until: double.PositiveInfinity } => "has a window that never closes, so it would never be due",
        _ when type.Shift is var (from, until) && Duration > until - from =>
            $"lasts {notation.Duration(Duration)}, which is longer than the shift, {notation.Duration(until - from)}",
        _ when Duration > type.MaxDuration =>
            $"lasts {notation.Duration(Duration)}, which is longer than the longest duty, "
                + notation.Duration(type.MaxDuration.Value),
        _ => null,
    };

    internal void Validate(Fleet type, string subject)
    {
        Require.Amount(Duration, $"{subject}'s duration");
        Require.Amount(After, $"{subject}'s time after which it is due");
        Require.Window(Window, $"{subject}'s window");
        if (Fault(type, new(TimeUnit: null, StartAt: null)) is { } fault)
        {
            throw new InputException($"{subject} {fault}.");
        }
    }
}
