namespace Ipdsp.Solvers.Sequential;

/// <summary>A production that is settled, and the delivery that it leaves to plan.</summary>
/// <param name="instance">The whole problem.</param>
/// <param name="starts">By their ids, the orders that take time to make. Any other is made as its trip needs it.</param>
internal sealed class FixedProduction(Instance instance, Dictionary<string, (int Line, double Start)> starts)
{
    private readonly Dictionary<string, Customer> orders = instance.Customers.ToDictionary(order => order.Id);

    private bool AgesInThePlant => instance.AgeFrom != AgeFrom.Departure;

    /// <summary>
    /// The orders that must be served, and are made too late: for their line's shift, or even for a vehicle of their own.
    /// </summary>
    public List<Customer> MadeTooLate(Roads roads) =>
    [
        .. instance.Customers.Where((order, index) => order is { SkipCost: null, ProcessingTime: > 0 } && (IsPastShift(order)
            || Finish(order) + new ProductionJob(roads, roads.FirstOrder + index).LeadTime
                > Tolerance.Widen(order.LatestHandover))),
    ];

    /// <summary>Routing alone: an order is released when it is finished, and its window closes when it would be stale.</summary>
    public Instance Delivery() => !instance.IsWorkingDay && instance.ShelfLife is null
        ? instance
        : instance.WithShelfLife(null).WithOrders(Finished);

    /// <summary>The routes of a plan of the <see cref="Delivery"/>, with this production.</summary>
    /// <returns>Null if an order is stale, as it can be by the tolerance of a late hour, which is above that of an age.</returns>
    public List<Route>? Join(IReadOnlyList<Route> routes)
    {
        var joined = routes.Select(route => instance.IsWorkingDay ? WithProduction(route) : AsSoonAsMade(route))
            .OrderBy(route => route.Departure).ToList();
        var isFresh = joined.SelectMany(route => route.Stops).All(stop =>
            instance.ShelfLifeOf(orders[stop.Id]) is not { } life || Tolerance.Fits(stop.Age - (1e-14 * stop.Arrival), life));
        return isFresh ? joined : null;
    }

    private bool IsPastShift(Customer order) =>
        double.IsInfinity(Finish(order))
        || (instance.Production.Lines[starts[order.Id].Line - 1].Shift is { } shift
            && !Tolerance.Fits(Finish(order), shift.Until));

    private double Finish(Customer order) => starts.GetValueOrDefault(order.Id).Start + order.ProcessingTime;

    private double AgesFrom(Customer order) => instance.AgeFrom == AgeFrom.ProductionEnd ? Finish(order) : starts[order.Id].Start;

    private Customer Finished(Customer order)
    {
        var life = instance.ShelfLifeOf(order);
        if (!starts.TryGetValue(order.Id, out var made))
        {
            return order with { ShelfLife = life };
        }

        if (IsPastShift(order))
        {
            return FixedBatches.OutOfReach(order with { ProcessingTime = 0 });
        }

        var finished = order with { ProcessingTime = 0, Release = Finish(order), ShelfLife = life };
        return AgesInThePlant && life is { } keeps
            ? finished.NoLaterThan(AgesFrom(order) + keeps) with { ShelfLife = null }
            : finished;
    }

    private Route WithProduction(Route route) => route with
    {
        Stops =
        [
            .. route.Stops.Select(stop => !starts.TryGetValue(stop.Id, out var made) ? stop : stop with
            {
                Line = made.Line,
                ProductionStart = made.Start,
                Age = AgesInThePlant ? stop.Arrival - AgesFrom(orders[stop.Id]) : stop.Age,
            }),
        ],
    };

    // The paper's model has no lines, no numbered vehicles, and nothing to wait for.
    private Route AsSoonAsMade(Route route)
    {
        var departure = route.Stops.Max(stop => Finish(orders[stop.Id]));
        Delivery Sooner(Delivery stop)
        {
            var start = starts.TryGetValue(stop.Id, out var made) ? made.Start : departure;
            var ride = stop.Arrival - route.Departure;
            return new(stop.Id, start, departure + ride, departure - start + ride);
        }

        return new(departure, [.. route.Stops.Select(Sooner)]);
    }
}
