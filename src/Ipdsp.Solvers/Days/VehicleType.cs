namespace Ipdsp.Solvers.Days;

/// <summary>A <see cref="Core.Fleet"/> with every default filled in. Counts are at most one for each order.</summary>
internal sealed record VehicleType(
    Fleet Fleet, int Index, Profile Profile, LoadSegment Capacity, double FixedCost, double CostFactor, int Count, int Trips,
    double Loading, double From, double Until, double MaxDuration)
{
    public int Plant => Profile.Plant;

    /// <summary>A bit that it shares with the types of the same plant and skills.</summary>
    public UInt128 Kind { get; init; }

    /// <summary>For each unit of a duty's length.</summary>
    public double DutyCost { get; init; } = Fleet.DutyCost;

    public BreakRule? Break { get; init; } = Fleet.Break;

    /// <summary>The longest that a vehicle can be at work, by any of its limits.</summary>
    public double LongestDuty => Math.Min(MaxDuration, Until - From);

    /// <inheritdoc cref="DayProblem.Times"/>
    public double[] Times => [Loading, From, MaxDuration, Break?.Duration ?? 0, Break?.After ?? 0, Break?.Window?.From ?? 0];

    public static VehicleType Of(Fleet type, int index, Profile profile, int orders) => new(
        type, index, profile, LoadSegment.Of(type.Capacity.Select(Roads.Loosen)), type.FixedCost, type.CostFactor,
        Math.Min(orders, type.Count ?? orders), Math.Min(orders, type.Trips ?? orders), type.LoadingTime, type.Shift?.From ?? 0,
        type.Shift?.Until ?? double.PositiveInfinity, type.MaxDuration ?? double.PositiveInfinity);

    /// <summary>The same, with an allowance for rounding on its limits of time.</summary>
    public VehicleType Widened(Func<double, double> widen) =>
        this with
        {
            Until = widen(Until),
            MaxDuration = widen(MaxDuration),
            Break = Break is null ? null : Break with
            {
                Window = Break.Window is var (opens, closes) ? new TimeWindow(opens, widen(closes)) : null,
                After = Break.After is { } after ? widen(after) : null,
            },
        };
}
