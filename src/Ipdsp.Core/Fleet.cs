namespace Ipdsp.Core;

/// <summary>Identical vehicles, each of which makes at most one trip.</summary>
/// <param name="Capacity">The most demand that one vehicle carries.</param>
/// <param name="FixedCost">The cost of using a vehicle at all.</param>
/// <param name="Count">How many there are; null for as many as needed.</param>
public sealed record Fleet(double Capacity, double FixedCost = 0, int? Count = null);
