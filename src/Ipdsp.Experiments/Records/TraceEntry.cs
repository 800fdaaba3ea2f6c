namespace Ipdsp.Experiments;

/// <summary>A run's best cost and bound from this moment until the next entry.</summary>
public readonly record struct TraceEntry(double Seconds, double? Cost, double? Bound, int? Vehicles);
