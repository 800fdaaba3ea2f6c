namespace Ipdsp.Core;

/// <summary>The handover of one order.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Order">What is handed over.</param>
/// <param name="Delivery">What the plan says of it.</param>
/// <param name="Jobs">Those that make its goods. There are none if it gets only stock.</param>
[Experimental(Unstable.Id)]
public sealed record TripStop(int Place, Customer Order, Delivery Delivery, IReadOnlyList<Job> Jobs)
{
    /// <summary>On a day with products, what it gets from each batch and from stock.</summary>
    public IReadOnlyList<Goods> Goods { get; init; } = [];
}
