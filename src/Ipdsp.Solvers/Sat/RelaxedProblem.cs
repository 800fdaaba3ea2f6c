namespace Ipdsp.Solvers.Sat;

/// <summary>
/// The problem in integers, rounded so that every plan stays feasible and none gets dearer. A bound on it holds for
/// the real problem; its solutions must still be checked in real numbers.
/// </summary>
internal sealed class RelaxedProblem
{
    private const double ResourceUnits = 1e7;

    // A plan has at most two arcs per customer, and each loses less than a unit. Together that must stay under half of the
    // least saving, at a scale that may be ten times coarser than asked.
    private const double CostUnitsPerCustomerAndSaving = 40;

    private readonly IntegerScale time;
    private readonly double dearest;

    /// <param name="knownBound">A lower bound on the optimum, which tells how finely costs must be resolved.</param>
    /// <param name="eliminatesArcs">Whether to leave out the arcs that no feasible route can use.</param>
    public RelaxedProblem(Problem problem, Conflicts conflicts, double knownBound, bool eliminatesArcs)
    {
        (Real, Conflicts) = (problem, conflicts);
        var nodes = Enumerable.Range(0, problem.Nodes);
        bool Keeps(int from, int to) => eliminatesArcs ? problem.MayUse(from, to) : from != to && problem.HasRoad(from, to);
        Arcs = [.. nodes.SelectMany(from => nodes.Where(to => Keeps(from, to)).Select(to => (from, to)))];

        var capacity = Math.Min(problem.Capacity, problem.Demand.Sum());
        var load = IntegerScale.For(problem.Demand, capacity, ResourceUnits);
        (Demand, Capacity) = ([.. problem.Demand.Select(load.Down)], load.Limit(capacity));

        var durations = Arcs.Where(arc => arc.To > 0).Select(arc => problem.Time(arc.From, arc.To)).Concat(problem.Processing);
        time = problem.IsPerishable ? IntegerScale.For(durations, problem.Freshness.ShelfLife, ResourceUnits) : new(0);
        Processing = [.. problem.Processing.Select(time.Down)];
        ShelfLife = problem.IsPerishable ? time.Limit(problem.Freshness.ShelfLife) : 0;
        FewestVehicles = Math.Max(conflicts.CliqueSize(), new VehicleBound(problem).VehiclesForAll);

        SimpleBound = (FewestVehicles * problem.FixedCost)
            + nodes.Skip(1).Sum(to => nodes.Where(from => from != to).Min(from => problem.Cost(from, to)));
        var costs = Arcs.Select(arc => RealCost(arc.From, arc.To));
        var magnitude = Math.Max(Math.Max(knownBound, SimpleBound), costs.Where(cost => cost > 0).DefaultIfEmpty(1).Min());
        var units = CostUnitsPerCustomerAndSaving * problem.Customers * magnitude / CostScale.LeastSaving(magnitude);

        // The objective must stay within 63 bits even with every arc chosen, by every vehicle.
        var mostUnits = Math.Min(1e15, 2e18 / Arcs.Length / problem.MaxVehicles);
        CostUnits = IntegerScale.For(costs, magnitude, Math.Min(units, mostUnits / 2));
        dearest = mostUnits / CostUnits.Factor;
    }

    public Problem Real { get; }

    public Conflicts Conflicts { get; }

    /// <summary>The arcs of the model, among them all that a feasible route might use.</summary>
    public (int From, int To)[] Arcs { get; }

    public long[] Demand { get; }

    public long Capacity { get; }

    /// <summary>Like every duration here, 0 when there is no shelf life.</summary>
    public long[] Processing { get; }

    public long ShelfLife { get; }

    /// <summary>No plan has fewer routes.</summary>
    public int FewestVehicles { get; }

    public IntegerScale CostUnits { get; }

    /// <summary>The cost of the fewest vehicles, and of the cheapest way into each customer.</summary>
    public double SimpleBound { get; }

    /// <summary>Whether some node has no arc in or none out, so that there is no plan, and no model either.</summary>
    public bool StrandsANode =>
        Math.Min(Arcs.DistinctBy(arc => arc.From).Count(), Arcs.DistinctBy(arc => arc.To).Count()) < Real.Nodes;

    /// <summary>Cut off at twice the shelf life, which is as stale as any longer time.</summary>
    public long Time(int from, int to) => time.Down(Math.Min(Real.Time(from, to), 2 * Real.Freshness.ShelfLife));

    public long EarliestArrival(int node) => Real.IsPerishable ? time.Down(Real.EarliestArrival[node]) : 0;

    /// <summary>An arc out of the plant bears the vehicle's fixed cost.</summary>
    public long Cost(int from, int to) => CostUnits.Down(Math.Min(dearest, RealCost(from, to)));

    private double RealCost(int from, int to) => Real.Cost(from, to) + (from == 0 ? Real.FixedCost : 0);
}
