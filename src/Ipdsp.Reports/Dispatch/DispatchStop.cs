namespace Ipdsp.Reports;

/// <summary>One delivery of a trip.</summary>
/// <param name="Number">From 1 within its trip.</param>
/// <param name="Reached">When the vehicle is at the door, before any waiting.</param>
public sealed record DispatchStop(DispatchTrip Trip, int Number, TripStop Stop, double? ShelfLife, double Reached)
{
    public Customer Order => Stop.Order;

    public Delivery Delivery => Stop.Delivery;

    /// <summary>The id, and the name if the order has one.</summary>
    public string Title => Order.Details is [{ Key: Customer.NameLabel, Value: var name }, ..] ? $"{Order.Id} {name}" : Order.Id;

    public double ProductionStart => Stop.Jobs.Min(job => job.Start);

    public double ProductionEnd => Stop.Jobs.Max(job => job.End);

    /// <summary>That of its first job that needs one.</summary>
    public int? Line => Stop.Jobs.FirstOrDefault(job => job.Duration > 0)?.Line;

    /// <summary>The same stop once for each job that feeds it, with that job alone.</summary>
    public IEnumerable<DispatchStop> ByJob => Stop.Jobs.Select(job => this with { Stop = Stop with { Jobs = [job] } });

    public double Waiting => Delivery.Arrival - Reached > 1e-6 ? Delivery.Arrival - Reached : 0;

    public double Leaves => Delivery.Arrival + Order.ServiceTime;

    /// <summary>The latest arrival that is still fresh.</summary>
    public double? FreshUntil => Delivery.Arrival - Delivery.Age + ShelfLife;

    /// <summary>Never negative: the checker allows an age a rounding error over the shelf life.</summary>
    public double? LifeLeft => ShelfLife is { } life ? Math.Max(0, life - Delivery.Age) : null;

    /// <summary>From 0 to 1.</summary>
    public double? ShareLeft => ShelfLife > 0 ? LifeLeft / ShelfLife : ShelfLife;
}
