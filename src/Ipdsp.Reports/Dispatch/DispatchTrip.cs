namespace Ipdsp.Reports;

/// <summary>A trip of a plan that has passed the checker, with the figures that a dispatcher asks about.</summary>
/// <param name="numberInDuty">From 1 among its vehicle's trips.</param>
public sealed class DispatchTrip(Instance instance, Trip trip, PlanVehicle vehicle, int numberInDuty)
{
    /// <summary>From 1, in the order of leaving.</summary>
    public int Number => trip.Number;

    public int NumberInDuty => numberInDuty;

    public PlanVehicle Vehicle => vehicle;

    public string Name => vehicle.Type.Trips == 1 ? vehicle.Name : $"{vehicle.Name}, trip {Print.Number(numberInDuty)}";

    public int Plant => trip.Plant;

    public Load Load => trip.Load;

    public IReadOnlyList<DispatchStop> Stops => field ??= [.. trip.Stops.Select(StopAt)];

    public double ProductionStart => Stops.Min(stop => stop.ProductionStart);

    public double ProductionEnd => trip.Stops.SelectMany(stop => stop.Jobs).Select(job => job.End).DefaultIfEmpty().Max();

    /// <summary>All that it carries of each product.</summary>
    public IEnumerable<Item> Items =>
        Item.Totals(trip.Stops.SelectMany(stop => stop.Order.Items)).OrderBy(item => instance.Production.IndexOf(item.Product));

    public double LoadingStart => trip.LoadingStart;

    public double Departure => trip.Route.Departure;

    /// <summary>When the vehicle is back at its plant.</summary>
    public double Return => Reaches(trip.Plant, trip.Stops[^1]);

    /// <summary>Its travel, and on a vehicle's first trip the fixed cost.</summary>
    public double Cost => (numberInDuty == 1 ? vehicle.Type.FixedCost : 0)
        + (vehicle.Type.CostFactor * trip.Legs.Sum(leg => instance.TravelCost(leg.From, leg.To)));

    private DispatchStop StopAt(TripStop stop, int index) =>
        new(instance, this, index + 1, stop, Reaches(stop.Place, trip.Stops.ElementAtOrDefault(index - 1)));

    private double Reaches(int place, TripStop? after) =>
        (after?.Delivery.Arrival + after?.Order.ServiceTime ?? Departure) + instance.TravelTime(after?.Place ?? Plant, place);
}
