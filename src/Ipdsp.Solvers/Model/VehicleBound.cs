namespace Ipdsp.Solvers;

/// <summary>How many vehicles a set of orders needs at least, whatever else those vehicles carry.</summary>
internal sealed class VehicleBound
{
    private readonly double[] demand;
    private readonly double capacity;
    private readonly Problem? perishable;
    private readonly double leastProcessing;
    private int? vehiclesForAll;

    public VehicleBound(Problem problem)
        : this(problem.Demand, problem.Capacity)
    {
        perishable = problem.IsPerishable ? problem : null;
        leastProcessing = problem.Processing.Where(time => time > 0).DefaultIfEmpty().Min();
    }

    /// <summary>By the load alone, which is given by node. Whole demands cannot fill the fraction of a capacity.</summary>
    public VehicleBound(double[] demand, double capacity) =>
        (this.demand, this.capacity) = (demand, demand.All(double.IsInteger) && capacity >= 1 ? Math.Floor(capacity) : capacity);

    public int VehiclesForAll => vehiclesForAll ??= Math.Max(
        Vehicles(Enumerable.Range(1, demand.Length - 1).Aggregate(default(OrderTotals), Add)),
        perishable is { } problem ? ByFirstOrders(problem) : 0);

    public OrderTotals Add(OrderTotals orders, int node)
    {
        var load = orders.Load.With(demand[node]);
        if (perishable is not { } problem || problem.Processing[node] == 0)
        {
            return orders with { Load = load };
        }

        var arrival = problem.EarliestArrival[node];
        var nearest = orders.Processing.Orders == 0 ? arrival : Math.Min(orders.Nearest, arrival);
        var mustBeLast = !problem.Freshness.Allows(problem.Freshness.LeastAge(node) + leastProcessing);
        return new(load, orders.Processing.With(problem.Processing[node]), nearest, orders.MadeLast + (mustBeLast ? 1 : 0));
    }

    /// <summary>
    /// For a set that is not empty. The first of its orders that a vehicle delivers has waited for the production of all the
    /// others on board, and then travelled, so the shelf life less that travel is a capacity for processing time.
    /// And a vehicle has only one order that is made last.
    /// </summary>
    public int Vehicles(OrderTotals orders) => Math.Max(
        Math.Max(1, orders.MadeLast),
        Math.Max(orders.Load.Bins(capacity), orders.Processing.Bins(perishable?.Freshness.Left(orders.Nearest) ?? 0)));

    /// <summary>The part of a vehicle that one order takes, in its scarcer resource.</summary>
    public double Share(int node) =>
        Math.Max(demand[node] / capacity, perishable?.Freshness.Share(perishable.Processing[node]) ?? 0);

    // No two vehicles have the same first order, so only one of them has the room that the nearest customer leaves. Whole
    // processing times cannot fill the fraction of a room.
    private static int ByFirstOrders(Problem problem)
    {
        var made = Enumerable.Range(1, problem.Customers).Where(node => problem.Processing[node] > 0).ToList();
        var (left, vehicles) = (made.Sum(node => problem.Processing[node]), 0);
        var areWhole = problem.Processing.All(double.IsInteger);
        foreach (var arrival in made.Select(node => problem.EarliestArrival[node]).Order().TakeWhile(_ => left > 0))
        {
            var room = problem.Freshness.Left(arrival) + (Usage.Noise * problem.Freshness.ShelfLife);
            (left, vehicles) = (left - (areWhole ? Math.Floor(room) : room), vehicles + 1);
        }

        return vehicles;
    }
}
