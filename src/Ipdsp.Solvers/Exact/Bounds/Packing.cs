namespace Ipdsp.Solvers.Exact;

/// <summary>How many vehicles a set of orders needs at least, whatever else those vehicles carry.</summary>
internal sealed class Packing(Problem problem)
{
    // Whole demands cannot fill the fraction of a capacity.
    private readonly double capacity = problem.Demand.All(double.IsInteger) ? Math.Floor(problem.Capacity) : problem.Capacity;
    private readonly double leastProcessing = problem.Processing.Where(time => time > 0).DefaultIfEmpty().Min();
    private int? vehiclesForAll;

    public int VehiclesForAll =>
        vehiclesForAll ??= Vehicles(Enumerable.Range(1, problem.Customers).Aggregate(default(Cargo), Add));

    public Cargo Add(Cargo cargo, int node)
    {
        var load = cargo.Load.With(problem.Demand[node]);
        if (!problem.IsPerishable || problem.Processing[node] == 0)
        {
            return cargo with { Load = load };
        }

        var arrival = problem.EarliestArrival[node];
        var nearest = cargo.Processing.Orders == 0 ? arrival : Math.Min(cargo.Nearest, arrival);
        var isImpatient = arrival + problem.Processing[node] + leastProcessing > problem.ShelfLife;
        return new Cargo(load, cargo.Processing.With(problem.Processing[node]), nearest, cargo.Impatient + (isImpatient ? 1 : 0));
    }

    /// <summary>
    /// For a set that is not empty. The first of its orders that a vehicle delivers has waited for the production of all the
    /// others on board, and then travelled, so the shelf life less that travel is a capacity for processing time.
    /// And no two impatient orders share a vehicle.
    /// </summary>
    public int Vehicles(Cargo cargo) => Math.Max(
        Math.Max(1, cargo.Impatient),
        Math.Max(cargo.Load.Bins(capacity), cargo.Processing.Bins(problem.ShelfLife - cargo.Nearest)));

    /// <summary>The part of a vehicle that one order takes, in its scarcer resource.</summary>
    public double Share(int node) =>
        Math.Max(problem.Demand[node] / problem.Capacity, problem.Processing[node] / problem.ShelfLife);
}
