namespace Ipdsp.Core;

/// <summary>One stop of a route.</summary>
/// <param name="Id">The customer.</param>
/// <param name="ProductionStart">When a line starts on the order.</param>
/// <param name="Arrival">When the handover starts, after any waiting.</param>
/// <param name="Age">The arrival less the moment from which the order ages.</param>
public sealed record Delivery(string Id, double ProductionStart, double Arrival, double Age)
{
    /// <summary>The line that makes the order, from 1. It may be null where there is one line, or nothing to make.</summary>
    public int? Line { get; init; }
}
