namespace Ipdsp.Core;

/// <summary>One stop of a route.</summary>
/// <param name="Id">The customer.</param>
/// <param name="ProductionStart">When the machine starts on the order.</param>
/// <param name="Arrival">When the vehicle reaches the customer.</param>
/// <param name="Age">The arrival less the start of production.</param>
public sealed record Delivery(string Id, double ProductionStart, double Arrival, double Age);
