namespace Ipdsp.Solvers.Days;

/// <summary>A <see cref="Core.Fleet"/> with every default filled in. Counts are at most one for each order.</summary>
internal sealed record VehicleType(
    Fleet Fleet, int Index, int Plant, LoadSegment Capacity, double FixedCost, double CostFactor, int Count, int Trips,
    double Loading, double From, double Until, double MaxDuration)
{
    /// <summary>The longest that a vehicle can be at work, by any of its limits.</summary>
    public double LongestDuty => Math.Min(MaxDuration, Until - From);

    /// <inheritdoc cref="DayProblem.Times"/>
    public double[] Times => [Loading, From, MaxDuration];

    public static VehicleType Of(Fleet type, int index, int orders) => new(
        type, index, type.Plant, LoadSegment.Of(type.Capacity.Select(Roads.Loosen)), type.FixedCost, type.CostFactor,
        Math.Min(orders, type.Count ?? orders), Math.Min(orders, type.Trips ?? orders), type.LoadingTime, type.Shift?.From ?? 0,
        type.Shift?.Until ?? double.PositiveInfinity, type.MaxDuration ?? double.PositiveInfinity);

    /// <summary>The same, with an allowance for rounding on its limits of time.</summary>
    public VehicleType Widened(Func<double, double> widen) =>
        this with { Until = widen(Until), MaxDuration = widen(MaxDuration) };
}
