using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The problem renumbered so that customers who are close on the map are close in memory, with their neighbour lists.
/// It never changes, so threads share it.
/// </summary>
internal sealed class SearchGraph
{
    private const int MostNeighbours = 64;

    // Beyond this, a square root is cheaper than the cache miss that a table costs.
    private const int MostTabulatedInThePlane = 1_100;

    private readonly Problem problem;
    private readonly double[]? costsFrom;
    private readonly double[]? costsTo;
    private readonly Point[] positions;

    public SearchGraph(Problem problem)
    {
        this.problem = problem;
        Nodes = problem.Nodes;
        var neighbours = Search.Neighbours.Of(problem, MostNeighbours);
        Original = WalkingOrder(neighbours);
        Renumbered = new int[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            Renumbered[Original[node]] = node;
        }

        Neighbours = Array.ConvertAll(Original, node => Renumber(WithFreshPredecessorsFirst(node, neighbours[node])));
        Orders = Array.ConvertAll(Original, OrderOf);
        (Capacity, Freshness, FixedCost, NoRoad) = (problem.Capacity, problem.Freshness, problem.FixedCost, problem.NoRoad);
        IsPerishable = problem.IsPerishable;
        var instance = problem.Instance;
        TimeIsCost = instance.TravelCosts == instance.TravelTimes;
        positions =
            Array.ConvertAll(Original, node => (node == 0 ? instance.Plant : instance.Customers[node - 1].Position) ?? default);
        Rule = instance.TravelCosts;
        var isDirected = Rule.IsMatrix || problem.LacksRoads;
        if (isDirected || Nodes <= MostTabulatedInThePlane)
        {
            costsFrom = Tabulate(transposed: false);
            costsTo = isDirected && Tabulate(transposed: true) is var other && !other.SequenceEqual(costsFrom)
                ? other
                : costsFrom;
        }
    }

    public int Nodes { get; }

    /// <summary>The problem's number for each node.</summary>
    public int[] Original { get; }

    public int[][] Neighbours { get; }

    public Order[] Orders { get; }

    public double Capacity { get; }

    public Freshness Freshness { get; }

    public double FixedCost { get; }

    /// <inheritdoc cref="CostScale.NoRoad"/>
    public double NoRoad { get; }

    public bool IsPerishable { get; }

    public bool IsTabulated => costsFrom is not null;

    private int[] Renumbered { get; }

    private bool TimeIsCost { get; }

    private Travel Rule { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Renumber(int[] route)
    {
        var renumbered = new int[route.Length];
        for (var i = 0; i < route.Length; i++)
        {
            renumbered[i] = Renumbered[route[i]];
        }

        return renumbered;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to) => costsFrom is null ? ComputeCost(from, to) : costsFrom[(from * Nodes) + to];

    /// <summary>Service and driving over an arc whose cost is already at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(int from, int to, double cost) => TimeIsCost ? Orders[from].Service + cost : LookUpTime(from, to);

    public ReadOnlySpan<double> CostsFrom(int node) => costsFrom.AsSpan(node * Nodes, Nodes);

    public ReadOnlySpan<double> CostsTo(int node) => costsTo.AsSpan(node * Nodes, Nodes);

    /// <summary>
    /// Without a table: works out the costs between a node and <paramref name="others"/> into their places in a row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> ComputeCosts(int node, ReadOnlySpan<int> others, Span<double> row)
    {
        var (rule, places) = (Rule, positions);
        foreach (var other in others)
        {
            row[other] = rule.Between(node, other, places);
        }

        return row;
    }

    // Walks from each customer to its nearest neighbour not yet numbered, and starts afresh at a dead end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] WalkingOrder(int[][] neighbours)
    {
        var order = new List<int>(neighbours.Length) { 0 };
        var numbered = new bool[neighbours.Length];
        for (var centre = 1; centre < neighbours.Length; centre++)
        {
            for (var node = centre; node > 0 && !numbered[node];)
            {
                numbered[node] = true;
                order.Add(node);
                var list = neighbours[node];
                node = 0;
                for (var i = 0; i < list.Length && node == 0; i++)
                {
                    node = numbered[list[i]] ? 0 : list[i];
                }
            }
        }

        return [.. order];
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private double LookUpTime(int from, int to) => problem.Time(Original[from], Original[to]);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private double ComputeCost(int from, int to) => Rule.Between(from, to, positions);

    private int[] WithFreshPredecessorsFirst(int node, int[] neighbours) => problem.IsFeasible([node])
        ? neighbours
        : [.. FreshPredecessors.Of(problem, node).Take(MostNeighbours / 2).Union(neighbours)];

    private Order OrderOf(int node)
    {
        var (demand, processing) = (problem.Demand[node], problem.Processing[node]);
        var size = Math.Max(demand / problem.Capacity, problem.Freshness.Share(processing));
        var roundTrip = problem.Cost(0, node) + problem.Cost(node, 0);
        return new Order(
            demand, processing, problem.Service[node], node == 0 ? 0 : size + 1e-3, problem.Time(0, node), roundTrip);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Tabulate(bool transposed)
    {
        var table = GC.AllocateUninitializedArray<double>(Nodes * Nodes);
        for (var row = 0; row < Nodes; row++)
        {
            for (var column = 0; column < Nodes; column++)
            {
                var (from, to) = transposed ? (column, row) : (row, column);
                table[(row * Nodes) + column] = problem.Cost(Original[from], Original[to]);
            }
        }

        return table;
    }
}
