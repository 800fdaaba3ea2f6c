namespace Ipdsp.Core;

/// <summary>One line of an order.</summary>
/// <param name="Product">The product's name.</param>
/// <param name="Quantity">In whole units; at least one.</param>
public sealed record Item(string Product, int Quantity)
{
    /// <summary>Each product once, and none of which there is nothing.</summary>
    [Experimental(Unstable.Id)]
    public static Item[] Totals(IEnumerable<Item> items) =>
    [
        .. items.GroupBy(item => item.Product, item => (long)item.Quantity)
            .Select(same => new Item(same.Key, (int)Math.Min(int.MaxValue, same.Sum()))).Where(item => item.Quantity > 0),
    ];
}
