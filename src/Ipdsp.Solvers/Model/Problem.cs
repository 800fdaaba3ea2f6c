using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers;

/// <summary>An instance as the methods see it: flat arrays by node, the plant at 0, and the tolerance already applied.</summary>
internal sealed class Problem
{
    // Up to here a matrix of doubles is built in a few milliseconds and is faster than working each arc out again.
    private const int MostTabulated = 1_100;

    private readonly double[]? times;
    private readonly double[]? costs;
    private bool? hasWholeCosts;
    private double[]? earliestArrival;

    public Problem(Instance instance)
    {
        Instance = instance;
        Customers = instance.Customers.Count;
        Nodes = Customers + 1;
        Demand = [0, .. instance.Customers.Select(customer => customer.Demand)];
        Processing = [0, .. instance.Customers.Select(customer => customer.ProcessingTime)];
        Service = [0, .. instance.Customers.Select(customer => customer.ServiceTime)];
        Capacity = Loosen(instance.Vehicles.Capacity);
        Freshness = new(this, instance.ShelfLife is { } shelfLife ? Loosen(shelfLife) : double.PositiveInfinity);
        Scale = new(instance);
        (FixedCost, NoRoad) = (Scale.FixedCost, Scale.NoRoad);
        MaxVehicles = Math.Min(Customers, instance.Vehicles.Count ?? Customers);
        if (Nodes <= MostTabulated || LacksRoads)
        {
            times = Tabulate(instance.TravelTimes);
            costs = instance.TravelCosts == instance.TravelTimes ? times : Tabulate(instance.TravelCosts);
        }
    }

    public Instance Instance { get; }

    public int Customers { get; }

    public int Nodes { get; }

    public double[] Demand { get; }

    public double[] Processing { get; }

    public double[] Service { get; }

    /// <summary>A load fits when it is at most this; no further tolerance is needed.</summary>
    public double Capacity { get; }

    public Freshness Freshness { get; }

    public bool IsPerishable => Freshness.IsLimited;

    public CostScale Scale { get; }

    /// <inheritdoc cref="CostScale.FixedCost"/>
    public double FixedCost { get; }

    /// <inheritdoc cref="CostScale.NoRoad"/>
    public double NoRoad { get; }

    public bool LacksRoads => double.IsFinite(NoRoad);

    /// <summary>The fleet, or one vehicle per customer if that is fewer.</summary>
    public int MaxVehicles { get; }

    /// <summary>Whether every plan costs a whole number.</summary>
    public bool HasWholeCosts => hasWholeCosts ??= FindWholeCosts();

    /// <summary>
    /// The least time from the plant to each node by any path, which without the triangle inequality may be a detour.
    /// </summary>
    public double[] EarliestArrival => earliestArrival ??= ShortestPaths.Of(this, ShortestPaths.Measure.TimeFromPlant);

    /// <summary>Whether no detour can beat the direct road, by the times or by the costs.</summary>
    public bool IsMetric(Travel travel) => travel.IsMetric && !LacksRoads;

    public bool HasRoad(int from, int to) => !LacksRoads || Cost(from, to) < NoRoad;

    /// <summary>From arrival at <paramref name="from"/> to arrival at <paramref name="to"/>: service, then driving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(int from, int to) =>
        Service[from] + (times is null ? Instance.TravelTime(from, to) : times[(from * Nodes) + to]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to) => costs is null ? Instance.TravelCost(from, to) : costs[(from * Nodes) + to];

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
    public bool IsFeasible(int first, Segment stops) => stops.Load <= Capacity && Freshness.Allows(Time(0, first), stops);

    /// <summary>Whether a whole route fits a vehicle, arrives fresh, and has a road all the way round.</summary>
    public bool IsFeasible(ReadOnlySpan<int> route) =>
        route.IsEmpty || (IsFeasible(route[0], SegmentOf(route)) && (!LacksRoads || RouteCost(route) < NoRoad));

    /// <summary>The fixed cost and the round trip; 0 for an empty route.</summary>
    public double RouteCost(ReadOnlySpan<int> route)
    {
        var (cost, at) = (FixedCost, 0);
        foreach (var node in route)
        {
            cost += Cost(at, node);
            at = node;
        }

        return route.IsEmpty ? 0 : cost + Cost(at, 0);
    }

    /// <summary>Whether the routes are feasible, fit the fleet and visit every customer once.</summary>
    public bool IsPlan(IReadOnlyCollection<int[]> routes) =>
        routes.Count(route => route.Length > 0) <= MaxVehicles
        && routes.All(route => IsFeasible(route))
        && routes.SelectMany(route => route).Order().SequenceEqual(Enumerable.Range(1, Customers));

    /// <summary>A plan's routes as nodes, without the stops that are unknown here or repeated.</summary>
    public int[][] NodesOf(Plan plan)
    {
        var unvisited = Enumerable.Range(1, Customers)
            .ToDictionary(node => Instance.Customers[node - 1].Id, StringComparer.Ordinal);
        return [.. plan.Routes
            .Select(route =>
                route.Stops.Select(stop => unvisited.Remove(stop.Id, out var node) ? node : 0).Where(node => node > 0).ToArray())
            .Where(route => route.Length > 0)];
    }

    /// <summary>Rounds a lower bound up when costs are whole, allowing for the error of the LP that gave it.</summary>
    public double RoundBound(double bound) =>
        HasWholeCosts ? Math.Ceiling(bound - Math.Min(0.5, 1e-5 + (1e-9 * Math.Abs(bound)))) : bound;

    // Half of the checker's tolerance, so that summing in another order never turns our yes into its no.
    private static double Loosen(double limit) => (limit + Tolerance.Widen(limit)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Tabulate(Travel travel)
    {
        var table = new double[Nodes * Nodes];
        var isTime = travel == Instance.TravelTimes;
        for (var from = 0; from < Nodes; from++)
        {
            for (var to = 0; to < Nodes; to++)
            {
                table[(from * Nodes) + to] = LacksRoads && !Instance.HasRoad(from, to) ? NoRoad
                    : isTime ? Instance.TravelTime(from, to) : Instance.TravelCost(from, to);
            }
        }

        return table;
    }

    private bool FindWholeCosts() =>
        double.IsInteger(FixedCost) && (Instance.TravelCosts.Rounding != Rounding.None
            || Enumerable.Range(0, Nodes).All(from => Enumerable.Range(0, Nodes).All(to => double.IsInteger(Cost(from, to)))));
}
