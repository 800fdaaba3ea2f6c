namespace Ipdsp.Core;

/// <summary>Some units of one product, which one line makes together.</summary>
/// <param name="Id">Unique within the plan; its <see cref="Portion"/>s name it so.</param>
/// <param name="Product">The product's name.</param>
/// <param name="Line">From 1, through all kinds of line in their order.</param>
/// <param name="Start">When the line starts on it.</param>
/// <param name="Quantity">Exactly what the orders take from it. One that began before the plan's now may make more.</param>
public sealed record Batch(int Id, string Product, int Line, double Start, int Quantity)
{
    /// <summary>Of its units that no order takes, those that have left the plant. The others are spare.</summary>
    public int Wasted { get; init; }
}
