namespace Ipdsp.Core;

/// <summary>
/// A plan joined with its instance: jobs on lines, trips, and the duties of vehicles. It repeats the plan's own times and judges
/// nothing, so that it serves the checker too.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class PlannedDay
{
    /// <summary>Passes over stops at customers that the instance does not have.</summary>
    public PlannedDay(Instance instance, Plan plan)
    {
        var (places, types) = (instance.PlacesById(), instance.VehicleTypes);
        Trips = [.. plan.Routes.Select((route, index) => new Trip(index + 1, route, TypeOf(route), StopsOf(route)))];

        Fleet? TypeOf(Route route) => string.IsNullOrEmpty(route.VehicleType) && types.Count == 1
            ? types[0]
            : types.FirstOrDefault(type => type.Name == route.VehicleType);

        TripStop[] StopsOf(Route route) => [.. route.Stops.Where(stop => places.ContainsKey(stop.Id)).Select(StopOf)];

        TripStop StopOf(Delivery stop)
        {
            var (order, line) = (instance.OrderAt(places[stop.Id]), stop.Line ?? (instance.Lines == 1 ? 1 : null));
            return new(places[stop.Id], order, stop, [new Job(line, stop.ProductionStart, order.ProcessingTime, [order])]);
        }
    }

    /// <summary>One for each of the plan's routes, in their order.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    /// <summary>The vehicles that serve some order, in the order in which the plan first names them.</summary>
    public IEnumerable<Duty> Duties => Trips.Where(trip => trip is { Type: not null, Stops.Count: > 0 })
        .GroupBy(trip => (trip.Type, trip.Route.Vehicle, Alone: trip.Route.Vehicle is null ? trip.Number : 0))
        .Select(duty => new Duty(duty.Key.Type!, duty.Key.Vehicle, [.. duty.OrderBy(trip => trip.LoadingStart)]));

    /// <summary>Those that need a line, in the order of their starts.</summary>
    public IEnumerable<Job> Jobs => Job.OnLines(Trips.SelectMany(trip => trip.Stops));
}
