namespace Ipdsp.Runner;

/// <summary>The best cost and bound at a moment of a run.</summary>
public sealed record RunStep(double Seconds, double? Cost, double? Bound, int? Vehicles);
