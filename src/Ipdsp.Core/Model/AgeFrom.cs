namespace Ipdsp.Core;

/// <summary>The moment from which an order ages.</summary>
public enum AgeFrom
{
    /// <summary>The start of its production.</summary>
    ProductionStart,

    /// <summary>Its vehicle's departure: the plant keeps goods cold.</summary>
    Departure,

    /// <summary>
    /// The end of its batch: a trip's orders are made back to back on one line. With products, the same as
    /// <see cref="ProductionEnd"/>.
    /// </summary>
    BatchEnd,

    /// <summary>The end of its own making, or with products that of each item's batch.</summary>
    ProductionEnd,
}
