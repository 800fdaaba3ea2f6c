namespace Ipdsp.Solvers.Days;

/// <summary>A <see cref="Fleet"/> with every default filled in. Counts are at most one for each customer.</summary>
internal sealed record VehicleType(
    int Index, LoadSegment Capacity, double FixedCost, double CostFactor, int Count, int Trips, double Loading, double From,
    double Until, double MaxDuration);
