namespace Ipdsp.Solvers;

/// <summary>How many vehicles a set of orders needs at least, whatever else those vehicles carry.</summary>
internal sealed class VehicleBound(Problem problem)
{
    // Whole demands cannot fill the fraction of a capacity.
    private readonly double capacity = problem.Demand.All(double.IsInteger) ? Math.Floor(problem.Capacity) : problem.Capacity;
    private readonly double leastProcessing = problem.Processing.Where(time => time > 0).DefaultIfEmpty().Min();
    private int? vehiclesForAll;

    public int VehiclesForAll =>
        vehiclesForAll ??= Vehicles(Enumerable.Range(1, problem.Customers).Aggregate(default(OrderTotals), Add));

    public OrderTotals Add(OrderTotals orders, int node)
    {
        var load = orders.Load.With(problem.Demand[node]);
        if (!problem.IsPerishable || problem.Processing[node] == 0)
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
        Math.Max(orders.Load.Bins(capacity), orders.Processing.Bins(problem.Freshness.Left(orders.Nearest))));

    /// <summary>The part of a vehicle that one order takes, in its scarcer resource.</summary>
    public double Share(int node) =>
        Math.Max(problem.Demand[node] / problem.Capacity, problem.Freshness.Share(problem.Processing[node]));
}
