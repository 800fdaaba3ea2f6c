namespace Ipdsp.Solvers.Sat;

/// <summary>
/// The problem in integers, rounded so that every plan stays feasible and none gets dearer. A bound on it holds for
/// the real problem; its solutions must still be checked in real numbers.
/// </summary>
internal sealed class RelaxedProblem
{
    private const double ResourceUnits = 1e7;

    // A plan has at most two arcs per customer and each loses less than a unit: together, under 1e-7 of its cost.
    private const double CostUnitsPerCustomer = 2e8;

    private readonly IntegerScale time;
    private readonly double dearest;

    /// <param name="problem">The real problem.</param>
    /// <param name="conflicts">Its conflicts.</param>
    /// <param name="knownBound">A lower bound on the optimum, which tells how finely costs must be resolved.</param>
    public RelaxedProblem(Problem problem, Conflicts conflicts, double knownBound)
    {
        (Real, Conflicts) = (problem, conflicts);
        var nodes = Enumerable.Range(0, problem.Nodes);
        Arcs = [.. nodes.SelectMany(from => nodes.Where(to => problem.MayUse(from, to)).Select(to => (from, to)))];

        var capacity = Math.Min(problem.Capacity, problem.Demand.Sum());
        var load = IntegerScale.For(problem.Demand, capacity, ResourceUnits);
        (Demand, Capacity) = ([.. problem.Demand.Select(load.Down)], load.Limit(capacity));

        var durations = Arcs.Where(arc => arc.To > 0).Select(arc => problem.Time(arc.From, arc.To)).Concat(problem.Processing);
        time = problem.IsPerishable ? IntegerScale.For(durations, problem.ShelfLife, ResourceUnits) : new(0);
        Processing = [.. problem.Processing.Select(time.Down)];
        ShelfLife = problem.IsPerishable ? time.Limit(problem.ShelfLife) : 0;
        FewestVehicles = Math.Max(conflicts.CliqueSize(), Math.Max(
            Bins(Demand.Sum(), Capacity),
            Bins(Processing.Sum(), ShelfLife - nodes.Skip(1).Min(EarliestArrival))));

        SimpleBound = (FewestVehicles * problem.FixedCost)
            + nodes.Skip(1).Sum(to => nodes.Where(from => from != to).Min(from => problem.Cost(from, to)));
        var costs = Arcs.Select(arc => RealCost(arc.From, arc.To));
        var magnitude = Math.Max(Math.Max(knownBound, SimpleBound), costs.Where(cost => cost > 0).DefaultIfEmpty(1).Min());
        CostScale = IntegerScale.For(costs, magnitude, CostUnitsPerCustomer * problem.Customers);

        // The objective must stay within 63 bits even with every arc chosen.
        dearest = Math.Min(1e15, 1e18 / Arcs.Length) / CostScale.Factor;
    }

    public Problem Real { get; }

    public Conflicts Conflicts { get; }

    /// <summary>The arcs that a feasible route might use.</summary>
    public (int From, int To)[] Arcs { get; }

    public long[] Demand { get; }

    public long Capacity { get; }

    /// <summary>Like every duration here, 0 when there is no shelf life.</summary>
    public long[] Processing { get; }

    public long ShelfLife { get; }

    /// <summary>No plan has fewer routes.</summary>
    public int FewestVehicles { get; }

    public IntegerScale CostScale { get; }

    /// <summary>The cost of the fewest vehicles, and of the cheapest way into each customer.</summary>
    public double SimpleBound { get; }

    public long Time(int from, int to) => time.Down(Real.Time(from, to));

    public long EarliestArrival(int node) => Real.IsPerishable ? time.Down(Real.EarliestArrival[node]) : 0;

    /// <summary>An arc out of the plant bears the vehicle's fixed cost.</summary>
    public long Cost(int from, int to) => CostScale.Down(Math.Min(dearest, RealCost(from, to)));

    private static int Bins(long total, long size) => size <= 0 ? 1 : (int)((total + size - 1) / size);

    private double RealCost(int from, int to) => Real.Cost(from, to) + (from == 0 ? Real.FixedCost : 0);
}
