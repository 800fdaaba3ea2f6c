namespace Ipdsp.Solvers;

/// <summary>
/// An instance of the paper's model as the methods see it: flat arrays by node, and the tolerance already applied.
/// </summary>
internal sealed class Problem : Roads
{
    /// <summary>The paper's model has one plant, and this is its node.</summary>
    public const int Plant = 0;

    private bool? hasWholeCosts;

    public Problem(Instance instance)
        : this(instance, new CostScale(instance))
    {
    }

    private Problem(Instance instance, CostScale scale)
        : base(instance, scale.NoRoad)
    {
        if (!KeepsTo(Rules.Paper))
        {
            throw new InvalidOperationException("The paper's model would drop the rules of a working day.");
        }

        Demand = [0, .. instance.Customers.Select(customer => customer.Demand[0])];
        Processing = [0, .. instance.Customers.Select(customer => customer.ProcessingTime)];
        Capacity = Loosen(Fleet.Capacity[0]);
        Freshness = new(this, instance.ShelfLife is { } shelfLife ? Loosen(shelfLife) : double.PositiveInfinity);
        (Scale, FixedCost) = (scale, scale.FixedCost);
        MaxVehicles = Math.Min(Customers, Fleet.Count ?? Customers);
    }

    public Fleet Fleet => Instance.VehicleTypes[0];

    public double[] Demand { get; }

    public double[] Processing { get; }

    /// <summary>A load fits when it is at most this; no further tolerance is needed.</summary>
    public double Capacity { get; }

    public Freshness Freshness { get; }

    public bool IsPerishable => Freshness.IsLimited;

    public CostScale Scale { get; }

    /// <inheritdoc cref="CostScale.FixedCost"/>
    public double FixedCost { get; }

    /// <summary>The fleet, or one vehicle per customer if that is fewer.</summary>
    public int MaxVehicles { get; }

    /// <summary>Whether every plan costs a whole number.</summary>
    public bool HasWholeCosts => hasWholeCosts ??= FindWholeCosts();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Segment Stop(int node) => new(Demand[node], Processing[node], 0, Processing[node]);

    public Segment SegmentOf(ReadOnlySpan<int> stops)
    {
        var segment = Stop(stops[0]);
        for (var i = 1; i < stops.Length; i++)
        {
            segment = segment.Then(Stop(stops[i]), Time(stops[i - 1], stops[i]));
        }

        return segment;
    }

    /// <summary>Whether stops that start a route at node <paramref name="first"/> fit a vehicle and arrive fresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFeasible(int first, Segment stops) => stops.Load <= Capacity && Freshness.Allows(Time(Plant, first), stops);

    /// <summary>Whether a whole route fits a vehicle, arrives fresh, and has a road all the way round.</summary>
    public bool IsFeasible(ReadOnlySpan<int> route) =>
        route.IsEmpty || (IsFeasible(route[0], SegmentOf(route)) && (!LacksRoads || RouteCost(route) < NoRoad));

    /// <summary>The fixed cost and the round trip; 0 for an empty route.</summary>
    public double RouteCost(ReadOnlySpan<int> route)
    {
        var (cost, at) = (FixedCost, Plant);
        foreach (var node in route)
        {
            cost += Cost(at, node);
            at = node;
        }

        return route.IsEmpty ? 0 : cost + Cost(at, Plant);
    }

    /// <summary>Whether the routes are feasible, fit the fleet and visit every customer once.</summary>
    public bool IsPlan(IReadOnlyCollection<int[]> routes) =>
        routes.Count(route => route.Length > 0) <= MaxVehicles
        && routes.All(route => IsFeasible(route))
        && routes.SelectMany(route => route).Order().SequenceEqual(Enumerable.Range(1, Customers));

    /// <summary>A plan's routes as nodes, without the stops that are unknown here or repeated.</summary>
    public int[][] NodesOf(Plan plan) => Array.FindAll(StopsOf(plan), route => route.Length > 0);

    /// <summary>Rounds a lower bound up when costs are whole, allowing for the error of the LP that gave it.</summary>
    public double RoundBound(double bound) => Bounds.RoundedUp(bound, HasWholeCosts ? 1 : 0);

    private bool FindWholeCosts() =>
        double.IsInteger(FixedCost) && (Instance.TravelCosts.IsWhole
            || Enumerable.Range(0, Nodes).All(from => Enumerable.Range(0, Nodes).All(to => double.IsInteger(Cost(from, to)))));
}
