namespace Ipdsp.Solvers;

/// <summary>An instance's places, with the time and the cost of going between them. An order goes by its place.</summary>
internal class Roads
{
    // Up to here a matrix of doubles is built in a few milliseconds and is faster than working each arc out again.
    private const int MostTabulated = 1_100;

    private readonly double[]? times;
    private readonly double[]? costs;
    private readonly Rules rules;
    private readonly double perTime;
    private double[]? earliestArrival;

    protected Roads(Instance instance, double noRoad)
    {
        (Instance, NoRoad) = (instance, noRoad);

        // Orders that age from the end of their making are taken to age from its start, each with that much more life.
        rules = instance.Rules | (instance.AgeFrom == AgeFrom.ProductionEnd ? Rules.OwnShelfLife : Rules.None);
        Customers = instance.Customers.Count;
        perTime = 1 / (TopSpeed = instance.VehicleTypes.Max(type => type.SpeedFactor));
        (Nodes, FirstOrder) = (instance.Places, instance.Plants.Count);
        Service = [.. new double[FirstOrder], .. instance.Customers.Select(customer => customer.ServiceTime)];
        LacksRoads = instance.TravelTimes.LacksRoads || instance.TravelCosts.LacksRoads;
        if (Nodes <= MostTabulated || LacksRoads)
        {
            times = Tabulate(isTime: true);
            costs = instance.TravelCosts == instance.TravelTimes && TopSpeed == 1 ? times : Tabulate(isTime: false);
        }
    }

    public Instance Instance { get; }

    public int Customers { get; }

    public int Nodes { get; }

    /// <summary>The places below this are plants.</summary>
    public int FirstOrder { get; }

    public IEnumerable<int> AllOrders => Enumerable.Range(FirstOrder, Customers);

    public double[] Service { get; }

    /// <summary>The time and the cost where there is no road.</summary>
    public double NoRoad { get; }

    public bool LacksRoads { get; }

    /// <summary>The largest speed factor. Times are those of such a vehicle, so that none is quicker than they say.</summary>
    public double TopSpeed { get; }

    /// <summary>
    /// The least time from the plant to each node by any path, which without the triangle inequality may be a detour.
    /// </summary>
    public double[] EarliestArrival => earliestArrival ??= ShortestPaths.Of(this, ShortestPaths.Measure.TimeFromPlant);

    /// <summary>Whether no detour can beat the direct road, by the times or by the costs.</summary>
    public bool IsMetric(Travel travel) => travel.IsMetric && !LacksRoads;

    public bool Uses(Rules anyOf) => (rules & anyOf) != Rules.None;

    /// <summary>Whether it uses no rule beyond one of the sets in <see cref="RulesKept"/>.</summary>
    public bool KeepsTo(Rules kept) => !Uses(~kept);

    public string Id(int order) => $"\"{Instance.OrderAt(order).Id}\"";

    /// <summary>The least that it takes, in some measure, to drive straight to an order from a plant and back.</summary>
    public double RoundTrip(int order, Func<int, int, double> measure) =>
        Enumerable.Range(0, FirstOrder).Min(plant => measure(plant, order) + measure(order, plant));

    /// <summary>Where an order would be made by someone who knows no trips.</summary>
    public virtual int HomePlant(int order) => 0;

    public bool HasRoad(int from, int to) => !LacksRoads || Cost(from, to) < NoRoad;

    /// <summary>From arrival at <paramref name="from"/> to arrival at <paramref name="to"/>: service, then driving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(int from, int to) => Service[from] + Driving(from, to);

    /// <summary>The same for a vehicle that drives so many times as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(int from, int to, double pace) => Service[from] + (pace * Driving(from, to));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Driving(int from, int to) =>
        times is null ? perTime * Instance.TravelTime(from, to) : times[(from * Nodes) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to) => costs is null ? Instance.TravelCost(from, to) : costs[(from * Nodes) + to];

    /// <summary>The costs from a node to all, or the times of driving; empty where there is no table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int from, bool ofTimes) =>
        (ofTimes ? times : costs) is { } table ? table.AsSpan(from * Nodes, Nodes) : default;

    /// <summary>A plan's stops as nodes, route by route, without those that are unknown here or repeated.</summary>
    protected int[][] StopsOf(Plan plan)
    {
        var unvisited = Instance.PlacesById();
        return [.. plan.Routes.Select(route =>
            route.Stops.Select(stop => unvisited.Remove(stop.Id, out var node) ? node : 0).Where(node => node > 0).ToArray())];
    }

    /// <summary>Adds half of the checker's tolerance, so that summing in another order never turns our yes into its no.</summary>
    public static double Loosen(double limit) => (limit + Tolerance.Widen(limit)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Tabulate(bool isTime)
    {
        var table = new double[Nodes * Nodes];
        for (var from = 0; from < Nodes; from++)
        {
            for (var to = 0; to < Nodes; to++)
            {
                table[(from * Nodes) + to] = LacksRoads && !Instance.HasRoad(from, to) ? NoRoad
                    : isTime ? Instance.TravelTime(from, to) / TopSpeed : Instance.TravelCost(from, to);
            }
        }

        return table;
    }
}
