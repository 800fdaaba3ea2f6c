namespace Ipdsp.Core;

/// <summary>One stop of a route.</summary>
/// <param name="Id">The customer.</param>
/// <param name="ProductionStart">When a line starts on the order. NaN on a day with products, whose batches say that.</param>
/// <param name="Arrival">When the handover starts, after any waiting.</param>
/// <param name="Age">
/// The arrival less the moment from which the order ages; with products, that of its oldest item. NaN if it is not stated.
/// </param>
public sealed record Delivery(string Id, double ProductionStart, double Arrival, double Age)
{
    /// <summary>The line that makes the order, from 1. It may be null where there is one line, or nothing to make.</summary>
    public int? Line { get; init; }

    /// <summary>On a day with products, where its items come from. Stock need not be listed.</summary>
    public IReadOnlyList<Portion> Items { get; init => field = ValueList<Portion>.Of(value); } = [];
}
