namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>
/// The problem on routes driven backwards, in integers rounded so that what fits here fits in real numbers. Backwards,
/// the processing that ages an order is that of the stops already passed, which a dimension can add up.
/// </summary>
internal sealed class ReversedProblem
{
    private const double ResourceUnits = 1e9;
    private const double TripCostUnits = 1e6;
    private const double DearestArc = 1e12;

    private readonly Problem problem;
    private readonly IntegerScale time;
    private readonly IntegerScale cost;
    private readonly long[] processing;

    public ReversedProblem(Problem problem)
    {
        this.problem = problem;
        var capacity = Math.Min(problem.Capacity, (2 * problem.Demand.Sum()) + 1);
        var load = IntegerScale.For(problem.Demand, capacity, ResourceUnits);
        (Demand, Capacity) = ([.. problem.Demand.Select(load.Up)], load.Down(capacity));

        var durations = Arcs(problem.Time).Concat(problem.Processing);
        time = IsPerishable ? IntegerScale.For(durations, problem.Freshness.ShelfLife, ResourceUnits) : new(0);
        processing = [.. problem.Processing.Select(time.Up)];
        ShelfLife = IsPerishable ? time.Down(problem.Freshness.ShelfLife) : 0;

        var trips = Nodes.Skip(1).Select(node => problem.RouteCost([node]))
            .Where(trip => trip > 0 && trip < problem.NoRoad).Order().ToList();
        var usualTrip = trips.Count > 0 ? trips[trips.Count / 2] : 1;
        cost = IntegerScale.For(Arcs(problem.Cost).Append(problem.FixedCost), usualTrip, TripCostUnits);
        FixedCost = Price(problem.FixedCost);
        MayStrandCustomers = problem.MaxVehicles < problem.Customers
            || Nodes.Any(node => Demand[node] > Capacity || processing[node] + Time(node, Problem.Plant) > ShelfLife);
    }

    public IEnumerable<int> Nodes => Enumerable.Range(0, problem.Nodes);

    public bool IsPerishable => problem.IsPerishable;

    public long[] Demand { get; }

    public long Capacity { get; }

    public long ShelfLife { get; }

    public long FixedCost { get; }

    /// <summary>Whether a vehicle for each customer is no way out, so that a first solution may have to leave some out.</summary>
    public bool MayStrandCustomers { get; }

    /// <summary>An unusable arc is priced as a change of vehicle, which keeps it out of the neighbour lists.</summary>
    public long Cost(int from, int to) => MayUse(from, to) || !problem.HasRoad(to, from)
        ? Price(problem.Cost(to, from))
        : Price(problem.Cost(to, Problem.Plant) + problem.FixedCost + problem.Cost(Problem.Plant, from));

    /// <summary>Sums to the processing of this and all later deliveries; at the plant, to the first one's age.</summary>
    public long Production(int from, int to) => to == Problem.Plant ? Time(from, Problem.Plant) : processing[to];

    /// <summary>Sums, at the plant, to the age of the last delivery.</summary>
    public long Travel(int from, int to) => from == Problem.Plant ? processing[to] : Time(from, to);

    /// <summary>Sums to at least every age on the route, since an age takes one of the two amounts from each arc.</summary>
    public long Cautious(int from, int to) => Math.Max(Production(from, to), Travel(from, to));

    public bool MayUse(int from, int to) => problem.MayUse(to, from);

    private long Time(int from, int to) =>
        IsPerishable ? time.Up(Math.Min(problem.Time(to, from), (2 * problem.Freshness.ShelfLife) + 1)) : 0;

    private long Price(double amount) => (long)Math.Round(Math.Min(DearestArc, amount * cost.Factor));

    private IEnumerable<double> Arcs(Func<int, int, double> amount) =>
        Nodes.SelectMany(from => Nodes.Select(to => amount(from, to)));
}
