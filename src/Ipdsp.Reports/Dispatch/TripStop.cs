namespace Ipdsp.Reports;

/// <summary>One delivery of a trip.</summary>
/// <param name="Number">From 1 within its trip.</param>
/// <param name="Reached">When the vehicle is at the door, before any waiting.</param>
public sealed record TripStop(int Number, Customer Customer, Delivery Delivery, double? ShelfLife, double Reached)
{
    /// <summary>The id, and the name if the order has one.</summary>
    public string Title =>
        Customer.Details is [{ Key: Customer.NameLabel, Value: var name }, ..] ? $"{Customer.Id} {name}" : Customer.Id;

    public double ProductionEnd => Delivery.ProductionStart + Customer.ProcessingTime;

    public double Waiting => Delivery.Arrival - Reached > 1e-6 ? Delivery.Arrival - Reached : 0;

    public double Leaves => Delivery.Arrival + Customer.ServiceTime;

    /// <summary>The latest arrival that is still fresh.</summary>
    public double? FreshUntil => Delivery.Arrival - Delivery.Age + ShelfLife;

    /// <summary>Never negative: the checker allows an age a rounding error over the shelf life.</summary>
    public double? LifeLeft => ShelfLife is { } life ? Math.Max(0, life - Delivery.Age) : null;

    /// <summary>From 0 to 1.</summary>
    public double? ShareLeft => ShelfLife > 0 ? LifeLeft / ShelfLife : ShelfLife;
}
