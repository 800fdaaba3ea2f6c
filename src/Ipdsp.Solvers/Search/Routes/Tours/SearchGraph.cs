namespace Ipdsp.Solvers.Search;

/// <summary>
/// The problem renumbered so that customers who are close on the map are close in memory, with their neighbour lists.
/// It never changes, so threads share it.
/// </summary>
internal sealed class SearchGraph
{
    // So that a vehicle is charged for even if its orders take no room and no time.
    private const double LeastSize = 1e-3;

    private readonly Problem problem;
    private readonly int[] renumbered;

    public SearchGraph(Problem problem)
    {
        this.problem = problem;
        Nodes = problem.Nodes;
        var neighbours = Search.Neighbours.Of(problem);
        Original = [Problem.Plant, .. Search.Neighbours.WalkingOrder(problem, neighbours)];
        renumbered = new int[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            renumbered[Original[node]] = node;
        }

        Neighbours = Array.ConvertAll(Original, node => Renumber(WithFreshPredecessorsFirst(node, neighbours[node])));
        Orders = Array.ConvertAll(Original, OrderOf);
        (Capacity, Freshness, FixedCost, NoRoad) = (problem.Capacity, problem.Freshness, problem.FixedCost, problem.NoRoad);
        IsPerishable = problem.IsPerishable;
        var instance = problem.Instance;
        TimeIsCost = instance.TravelCosts == instance.TravelTimes;
        Costs = new ArcTable(problem, instance.TravelCosts, Original);
        Times = TimeIsCost || !IsPerishable ? Costs : new ArcTable(problem, instance.TravelTimes, Original);
        InsertionOrder = new InsertionOrder(Orders);
    }

    public int Nodes { get; }

    /// <summary>The problem's number for each node.</summary>
    public int[] Original { get; }

    public int[][] Neighbours { get; }

    public Order[] Orders { get; }

    public InsertionOrder InsertionOrder { get; }

    public ArcTable Costs { get; }

    /// <summary>Only meant where the goods perish.</summary>
    public ArcTable Times { get; }

    public bool TimeIsCost { get; }

    public double Capacity { get; }

    public Freshness Freshness { get; }

    public double FixedCost { get; }

    /// <inheritdoc cref="CostScale.NoRoad"/>
    public double NoRoad { get; }

    public bool IsPerishable { get; }

    public int[] Renumber(int[] route)
    {
        var nodes = new int[route.Length];
        for (var i = 0; i < route.Length; i++)
        {
            nodes[i] = renumbered[route[i]];
        }

        return nodes;
    }

    public int[][] InProblemNodes(int[][] routes) =>
        Array.ConvertAll(routes, route => Array.ConvertAll(route, node => Original[node]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to) => Costs[from, to];

    private int[] WithFreshPredecessorsFirst(int node, int[] neighbours) => problem.IsFeasible([node])
        ? neighbours
        : [.. FreshPredecessors.Of(problem, node).Take(Search.Neighbours.Most / 2).Union(neighbours)];

    private Order OrderOf(int node)
    {
        var (demand, processing) = (problem.Demand[node], problem.Processing[node]);
        var size = Math.Max(demand / problem.Capacity, problem.Freshness.Share(processing));
        var roundTrip = problem.Cost(Problem.Plant, node) + problem.Cost(node, Problem.Plant);
        size = node == Problem.Plant ? 0 : size + LeastSize;
        return new Order(demand, processing, problem.Service[node], size, problem.Time(Problem.Plant, node), roundTrip);
    }
}
