namespace Ipdsp.Solvers.Search;

/// <summary>What the search reads of a customer, side by side in memory.</summary>
/// <param name="Demand">The load.</param>
/// <param name="Processing">The time on the machine.</param>
/// <param name="Service">The time at the door.</param>
/// <param name="Size">The share of a trip that the order uses up, of the capacity or of the shelf life; never quite 0.</param>
/// <param name="DirectTime">The time from the plant, as a first stop.</param>
/// <param name="RoundTrip">The cost of driving there and straight back.</param>
internal readonly record struct Order(
    double Demand, double Processing, double Service, double Size, double DirectTime, double RoundTrip);
