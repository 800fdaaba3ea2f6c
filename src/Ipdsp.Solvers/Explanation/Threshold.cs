namespace Ipdsp.Solvers;

/// <summary>What is known of the least shelf life, capacity or fleet with which an instance has a plan.</summary>
/// <param name="AtLeast">Proven: nothing below this can do.</param>
/// <param name="Enough">A plan exists at this value; null if none was found in time.</param>
/// <param name="IsExact">Whether <paramref name="Enough"/> is the least, to a relative 1e-6.</param>
internal sealed record Threshold(double AtLeast, double? Enough, bool IsExact);
