namespace Ipdsp.Core;

/// <summary>
/// A plan joined with its instance: jobs on lines, trips, and the duties of vehicles. It repeats the plan's own times and judges
/// nothing, so that it serves the checker too.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class PlannedDay
{
    private readonly List<Job> batches;

    /// <summary>Passes over the customers, the products and the batches that there are none of.</summary>
    public PlannedDay(Instance instance, Plan plan)
    {
        var places = instance.PlacesById();
        batches = BatchesOf(instance, plan, places);
        var byId = batches.DistinctBy(job => job.Batch!.Id).ToDictionary(job => job.Batch!.Id);
        Trip[] trips = [.. plan.Routes.Select((route, index) => TripOf(route, index + 1, StopsOf(route)))];
        var duties = trips.Where(trip => trip.Stops.Count > 0).ToLookup(trip => (trip.Type, trip.Route.Vehicle));
        StrayBreaks =
            [.. plan.Breaks.Where(taken => !Join(taken, duties[(instance.TypeOf(taken.VehicleType), taken.Vehicle)], trips))];
        Trips = trips;

        Trip TripOf(Route route, int number, TripStop[] stops) => new(number, route, instance.TypeOf(route.VehicleType), stops)
        {
            Plant = instance.PlaceOfPlant(instance.TypeOf(route.VehicleType)?.Plant),
            HasEarlierGoods = plan.Now is { } now && stops.Any(stop => stop.Jobs.Any(job => job.Start < now)),
        };

        TripStop[] StopsOf(Route route) => [.. route.Stops.Where(stop => places.ContainsKey(stop.Id)).Select(StopOf)];

        TripStop StopOf(Delivery stop)
        {
            var (order, line) = (instance.OrderAt(places[stop.Id]), stop.Line ?? (instance.Lines == 1 ? 1 : null));
            var goods = order.Items.SelectMany(item => GoodsOf(item, stop)).ToList();
            Job[] jobs = instance.HasProducts
                ? [.. goods.Select(each => each.Job).OfType<Job>().Distinct()]
                : [new(line, stop.ProductionStart, order.ProcessingTime, [order])];
            return new(places[stop.Id], order, stop, jobs) { Goods = goods };
        }

        IEnumerable<Goods> GoodsOf(Item item, Delivery stop)
        {
            var product = instance.Production.ProductOf(item);
            return product.IsStock ? [new(product, item.Quantity, Job: null)] : stop.Items
                .Where(portion => portion is { Batch: { } id } && portion.Product == item.Product && byId.ContainsKey(id))
                .Select(portion => new Goods(product, portion.Quantity, byId[portion.Batch!.Value]));
        }
    }

    /// <summary>One for each of the plan's routes, in their order.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    /// <summary>Those of a vehicle that makes no trip, that has no break to take, or that has taken one already.</summary>
    public IReadOnlyList<DriverBreak> StrayBreaks { get; }

    /// <summary>The vehicles that serve some order, in the order in which the plan first names them.</summary>
    public IEnumerable<Duty> Duties => Trips.Where(trip => trip is { Type: not null, Stops.Count: > 0 })
        .GroupBy(trip => (trip.Type, trip.Route.Vehicle, Alone: trip.Route.Vehicle is null ? trip.Number : 0))
        .Select(duty => new Duty(duty.Key.Type!, duty.Key.Vehicle, [.. duty.OrderBy(trip => trip.LoadingStart)]));

    /// <summary>Those that need a line, in the order of their starts.</summary>
    public IEnumerable<Job> Jobs => batches.Count > 0 ? batches : Job.OnLines(Trips.SelectMany(trip => trip.Stops));

    // A break goes by its middle, since rounding may put its start or its end on either side of a handover.
    private static bool Join(DriverBreak taken, IEnumerable<Trip> duty, Trip[] trips)
    {
        var inTurn = duty.Select(trip => trips[trip.Number - 1]).OrderBy(trip => trip.Route.Departure).ToList();
        if (inTurn is not [{ Type.Break.Duration: var duration }, ..] || inTurn.Exists(trip => trip.Break is not null))
        {
            return false;
        }

        var middle = taken.Start + (duration / 2);
        var host = inTurn.FindLast(trip => trip.Route.Departure <= middle) ?? inTurn[0];
        trips[host.Number - 1] = host with
        {
            Break = new(host.Stops.Count(stop => stop.Delivery.Arrival <= middle), taken.Start, duration),
        };
        return true;
    }

    private static List<Job> BatchesOf(Instance instance, Plan plan, Dictionary<string, int> places)
    {
        var fed = plan.Routes.SelectMany(route => route.Stops).Where(stop => places.ContainsKey(stop.Id))
            .SelectMany(stop => stop.Items, (stop, portion) => (portion.Batch, Order: instance.OrderAt(places[stop.Id])))
            .ToLookup(each => each.Batch, each => each.Order);
        return
        [
            .. from batch in plan.Batches
               let index = instance.Production.IndexOf(batch.Product)
               where index >= 0
               let product = instance.Production.Products[index]
               orderby batch.Start
               select new Job(batch.Line, batch.Start, product.Duration(batch.Quantity), [.. fed[batch.Id]])
               {
                   Batch = batch, Product = product,
               },
        ];
    }
}
