namespace Ipdsp.Solvers.Days;

/// <summary>A <see cref="Fleet"/> with every default filled in. Counts are at most one for each customer.</summary>
internal sealed record VehicleType(
    int Index, LoadSegment Capacity, double FixedCost, double CostFactor, int Count, int Trips, double Loading, double From,
    double Until, double MaxDuration)
{
    public int Plant { get; init; }

    /// <summary>The longest that a vehicle can be at work, by any of its limits.</summary>
    public double LongestDuty => Math.Min(MaxDuration, Until - From);

    /// <inheritdoc cref="DayProblem.Times"/>
    public double[] Times => [Loading, From, MaxDuration];
}
