using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Reports;

/// <summary>One delivery of a trip.</summary>
/// <param name="Number">From 1 within its trip.</param>
/// <param name="Reached">When the vehicle is at the door, before any waiting but after any break on the way.</param>
public sealed record DispatchStop(Instance Instance, DispatchTrip Trip, int Number, TripStop Stop, double Reached)
{
    private readonly (double Age, double? Life) tightest = Ages(Instance, Trip, Stop)
        .DefaultIfEmpty().MinBy(part => (part.Life - part.Age ?? double.PositiveInfinity, -part.Age));

    public Customer Order => Stop.Order;

    public Delivery Delivery => Stop.Delivery;

    /// <summary>The id, and the name if the order has one.</summary>
    public string Title => Order.Details is [{ Key: Customer.NameLabel, Value: var name }, ..] ? $"{Order.Id} {name}" : Order.Id;

    /// <summary>Those of its order, but for the name.</summary>
    public IEnumerable<KeyValuePair<string, string>> Details => Order.Details.Where(detail => detail.Key != Customer.NameLabel);

    /// <summary>What comes from stock is there when the loading starts.</summary>
    public double ProductionStart => Stop.Jobs.Select(job => job.Start).DefaultIfEmpty(Trip.LoadingStart).Min();

    public double ProductionEnd => Stop.Jobs.Select(job => job.End).DefaultIfEmpty(Trip.LoadingStart).Max();

    /// <summary>Null if it needs none, or comes from batches.</summary>
    public int? Line => Stop.Jobs is [{ Duration: > 0, Batch: null } job] ? job.Line : null;

    public double Waiting => Delivery.Arrival - Reached > 1e-6 ? Delivery.Arrival - Reached : 0;

    /// <summary>By how much it comes after its last window.</summary>
    public double Lateness => Order.Lateness(Delivery.Arrival) is > 1e-6 and var late ? late : 0;

    public double Leaves => Delivery.Arrival + Order.ServiceTime;

    /// <summary>With products, that of the goods which have the least of their life left.</summary>
    public double Age => tightest.Age;

    /// <inheritdoc cref="Age"/>
    public double? ShelfLife => tightest.Life;

    /// <summary>The latest arrival that is still fresh.</summary>
    public double? FreshUntil => Delivery.Arrival - Age + ShelfLife;

    /// <summary>Never negative: the checker allows an age a rounding error over the shelf life.</summary>
    public double? LifeLeft => ShelfLife is { } life ? Math.Max(0, life - Age) : null;

    /// <summary>From 0 to 1.</summary>
    public double? ShareLeft => ShelfLife > 0 ? LifeLeft / ShelfLife : ShelfLife;

    /// <summary>True too if it has none.</summary>
    public bool IsWithUsualVehicle => Order.Usual is null || Instance.InFleet(Order.Usual) == Trip.Planned.Vehicle;

    /// <summary>What the driver must know beside the goods: a change, a pickup, that it is late, and a break.</summary>
    public IEnumerable<string> Notices(PlanClock clock) => new[]
    {
        Trip.ChangeOf(this),
        IsWithUsualVehicle ? null : $"Usually with {Names.Of(Instance, Order.Usual!)}",
        Order.Pickup is { } back ? $"Pick up {Print.Measures(back)}" : null,
        Lateness > 0 ? $"Late by {Print.Tenths(Lateness)} {clock.UnitName}" : null,
        Trip.Break is { Leg: 0 } early && Number == 1 ? $"Break before this stop, {clock.Of(early)}" : null,
        Trip.Break is { } rest && rest.Leg == Number ? $"Break after this stop, {clock.Of(rest)}" : null,
    }.OfType<string>();

    /// <summary>Each product with the batch that it is taken from, for the packers. Without products, its load.</summary>
    public IEnumerable<string> Portions => !Instance.HasProducts ? [Print.Measures(Order.Demand)] : Stop.Goods.Select(goods =>
        Print.Items([new(goods.Product.Name, goods.Quantity)])
        + (goods.Job?.Batch is { } batch ? $" (batch {batch.Id})" : " (stock)"));

    /// <summary>
    /// Starts the navigation of a phone: to its position on the globe, or else to its address. Null without either.
    /// </summary>
    public Uri? Navigation => (Instance.IsOnGlobe && Order.Position is var (east, north)
        ? FormattableString.Invariant($"{north:0.######},{east:0.######}")
        : Addresses.Of(Order)) is { Length: < 500 } place
        ? new($"https://www.google.com/maps/dir/?api=1&destination={Uri.EscapeDataString(place)}")
        : null;

    // A plan need not state ages.
    private static IEnumerable<(double Age, double? Life)> Ages(Instance day, DispatchTrip trip, TripStop stop) =>
        trip.Planned.Lives(day, stop).Select(part => (
            day.HasProducts || double.IsNaN(stop.Delivery.Age) ? stop.Delivery.Arrival - part.From : stop.Delivery.Age,
                part.Life));
}
