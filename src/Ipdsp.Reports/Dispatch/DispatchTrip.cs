namespace Ipdsp.Reports;

/// <summary>A trip of a plan that has passed the checker, with the figures that a dispatcher asks about.</summary>
/// <param name="numberInDuty">From 1 among the duty's trips.</param>
public sealed class DispatchTrip(PlanPage page, Duty duty, PlanVehicle vehicle, int numberInDuty)
{
    private readonly Instance instance = page.Instance;
    private readonly Trip trip = duty.Trips[numberInDuty - 1];

    /// <summary>From 1, in the order of leaving.</summary>
    public int Number => trip.Number;

    public int NumberInDuty => numberInDuty;

    public PlanVehicle Vehicle => vehicle;

    public string Name => vehicle.Type.Trips == 1 ? vehicle.Name : $"{vehicle.Name}, trip {Print.Number(numberInDuty)}";

    public int Plant => trip.Plant;

    /// <summary>Null on a day with one plant.</summary>
    public string? PlantName => instance.Plants.Count > 1 ? instance.Plants[Plant].Id : null;

    public Load Load => trip.Load;

    /// <summary>What it brings back; null if nothing.</summary>
    public Load? Pickups => trip.Stops.Select(stop => stop.Order.Pickup).OfType<Load>().Aggregate(
        default(Load), (sum, pickup) => sum is null ? pickup : sum + pickup);

    public TripBreak? Break => trip.Break;

    /// <summary>A sentence for each thing that is not as in the earlier plan.</summary>
    public IEnumerable<string> Changes => page.Changes?.Of(this) ?? [];

    public IReadOnlyList<DispatchStop> Stops => field ??= [.. trip.Stops.Select(StopAt)];

    public double ProductionStart => Stops.Min(stop => stop.ProductionStart);

    /// <summary>All that it carries of each product.</summary>
    public IEnumerable<Item> Items =>
        Item.Totals(trip.Stops.SelectMany(stop => stop.Order.Items)).OrderBy(item => instance.Production.IndexOf(item.Product));

    public double LoadingStart => trip.LoadingStart;

    public double Departure => trip.Route.Departure;

    /// <summary>When the vehicle is back at its plant.</summary>
    public double Return => ReturnOf(trip);

    /// <summary>
    /// Its travel, its stops' extras, its part of the duty's pay, and on a vehicle's first trip the fixed cost.
    /// </summary>
    public double Cost => (numberInDuty == 1 ? vehicle.Type.FixedCost : 0)
        + (vehicle.Type.CostFactor * trip.Legs.Sum(leg => instance.TravelCost(leg.From, leg.To)))
        + (vehicle.Type.DutyCost * (Return - (numberInDuty == 1 ? LoadingStart : ReturnOf(duty.Trips[numberInDuty - 2]))))
        + Stops.Sum(stop => (stop.Order.LateCost * stop.Lateness ?? 0) + (stop.IsWithUsualVehicle ? 0 : instance.ChangeCost));

    internal Trip Planned => trip;

    internal string? ChangeOf(DispatchStop stop) => page.Changes?.Of(stop);

    private DispatchStop StopAt(TripStop stop, int index) =>
        new(instance, this, index + 1, stop, Reaches(trip, index) + (Break?.Leg == index ? Break.Duration : 0));

    // A break at the plant puts off the end of a duty, but not the return from an earlier trip.
    private double ReturnOf(Trip own) => Reaches(own, own.Stops.Count) is var back && own.Break is { } rest
        && rest.Leg == own.Stops.Count && (own == duty.Trips[^1] || rest.Start < back - Tolerance.Of(back))
            ? Math.Max(back, rest.Start) + rest.Duration
            : back;

    // The end of a leg, without a break.
    private double Reaches(Trip own, int leg)
    {
        var after = own.Stops.ElementAtOrDefault(leg - 1);
        return (after?.Delivery.Arrival + after?.Order.ServiceTime ?? own.Route.Departure)
            + instance.TravelTime(after?.Place ?? Plant, own.Stops.ElementAtOrDefault(leg)?.Place ?? Plant, vehicle.Type);
    }
}
