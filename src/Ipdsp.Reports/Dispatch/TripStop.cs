namespace Ipdsp.Reports;

/// <summary>One delivery of a trip.</summary>
/// <param name="Number">From 1 within its trip.</param>
public sealed record TripStop(int Number, Customer Customer, Delivery Delivery, double? ShelfLife)
{
    public double ProductionEnd => Delivery.ProductionStart + Customer.ProcessingTime;

    public double Leaves => Delivery.Arrival + Customer.ServiceTime;

    /// <summary>The latest arrival that is still fresh.</summary>
    public double? FreshUntil => Delivery.ProductionStart + ShelfLife;

    /// <summary>Never negative: the checker allows an age a rounding error over the shelf life.</summary>
    public double? LifeLeft => ShelfLife is { } life ? Math.Max(0, life - Delivery.Age) : null;
}
