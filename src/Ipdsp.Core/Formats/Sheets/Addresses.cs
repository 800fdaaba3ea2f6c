namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Finds an order's address among its details.</summary>
[Experimental(Unstable.Id)]
public static class Addresses
{
    /// <summary>Its parts on one line; null if no detail is called like an address.</summary>
    public static string? Of(Customer order) =>
        order.Details.Where(detail => Topics.IsOfAddress(detail.Key)).ToList() is var parts
            && parts.Exists(part => Topics.Address.Match(part.Key))
            ? string.Join(", ", parts.Select(part => part.Value))
            : null;
}
