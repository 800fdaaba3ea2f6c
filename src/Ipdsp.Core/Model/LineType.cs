namespace Ipdsp.Core;

/// <summary>The production lines of one kind, such as the rack ovens.</summary>
/// <param name="Name">What products and lists call the kind. Each of several kinds needs one.</param>
/// <param name="Count">How many there are.</param>
public sealed record LineType(string? Name = null, int Count = 1)
{
    /// <summary>How many slots, such as trays, one batch may fill; null for no limit.</summary>
    public int? Slots { get; init; }

    /// <summary>All its work lies within this; null for no limit.</summary>
    public TimeWindow? Shift { get; init; }

    /// <summary>Paid for each batch.</summary>
    public double BatchCost { get; init; }

    /// <summary>The id of the plant at which it stands; null for the first.</summary>
    public string? Plant { get; init; }

    /// <summary>The most units of a product in one batch; 0 if it cannot make the product.</summary>
    public int LargestBatch(Product product)
    {
        ArgumentNullException.ThrowIfNull(product);
        return product.Lines.Count > 0 && !product.Lines.Contains(Name) ? 0
            : (int)Math.Min(int.MaxValue, (long?)Slots * product.PerSlot ?? int.MaxValue);
    }

    internal void Validate()
    {
        var the = Name is null ? "The" : $"Line \"{Name}\": the";
        Require.Count(Slots, $"{the} number of slots");
        Require.Amount(BatchCost, $"{the} cost of a batch");
        Require.Window(Shift, $"{the} shift of the line");
    }
}
