namespace Ipdsp.Core;

/// <summary>What a stop gets of one product from one batch. An item may have several.</summary>
/// <param name="Product">The product's name.</param>
/// <param name="Batch">The batch's id; null for stock.</param>
/// <param name="Quantity">In whole units.</param>
public sealed record Portion(string Product, int? Batch, int Quantity);
