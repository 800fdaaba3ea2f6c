namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A problem as graphs on the same nodes, in which every route of a plan is a round trip from the depot. A link is what the
/// search branches on: an arc, or both arcs between two nodes when costs are symmetric.
/// </summary>
internal abstract class Network(Roads roads)
{
    // Beyond so many graphs, to set each up for pricing takes a share of the time that counts.
    private const int FewGraphs = 8;

    public Roads Roads => roads;

    public int Nodes { get; } = roads.Nodes;

    public IReadOnlyList<Graph> Graphs { get; protected init; } = [];

    /// <summary>Whether it has many graphs, each with few routes.</summary>
    public bool HasSlots => Graphs.Count > FewGraphs;

    /// <summary>To price one graph, in the steps that labels count. It counts only where there are many.</summary>
    public long WorkToSetUp => HasSlots ? 10L * Nodes * Nodes : 0;

    /// <summary>Variables that are not routes. Every master holds them.</summary>
    public IReadOnlyList<Column> Extras { get; protected init; } = [];

    public abstract VehicleBound VehicleBound { get; }

    /// <summary>Whether a route costs the same in both directions. It may still be fresh in only one.</summary>
    public bool IsSymmetric { get; protected init; }

    /// <summary>
    /// Whether labels know all that makes a route feasible, and routes that are feasible one by one are so together, if the
    /// fleet has room for them.
    /// </summary>
    public bool AreRoutesIndependent { get; protected init; }

    /// <summary>About; were all vehicles full.</summary>
    public double StopsPerRoute => (Nodes - 1.0) / VehicleBound.VehiclesForAll;

    /// <summary>Whether its routes can be held and priced as bare lists of stops.</summary>
    public bool MayPack => AreRoutesIndependent && Graphs.Count == 1;

    /// <summary>More than any plan costs, so a bound that reaches it proves that there is none.</summary>
    public double Ceiling { get; private set; }

    /// <summary>A plan that costs anything costs at least this.</summary>
    public double CheapestStep { get; private set; }

    /// <summary>Every optimum is a multiple of this; 0 if nothing is known.</summary>
    public double Grain { get; protected init; }

    public Link LinkOf(int from, int to) => IsSymmetric && from > to ? new(to, from, true) : new(from, to, IsSymmetric);

    public double Round(double bound) => Bounds.RoundedUp(bound, Grain);

    /// <summary>Sets the ceiling and the cheapest step.</summary>
    /// <param name="costsOf">What an arc costs in each graph that may use it.</param>
    /// <param name="mostBeside">The most that a plan costs beside its arcs.</param>
    protected void SetCostRange(Func<int, int, IEnumerable<double>> costsOf, double mostBeside)
    {
        var nodes = Enumerable.Range(0, Nodes);
        IEnumerable<double> Leaving(int from) => nodes.SelectMany(to => costsOf(from, to));
        var dearest = Leaving(Graph.Depot).Sum() + nodes.Skip(1).Sum(from => Leaving(from).DefaultIfEmpty().Max()) + mostBeside;
        Ceiling = dearest > 0 ? 1.01 * dearest : 1;
        CheapestStep = nodes.SelectMany(Leaving).Concat(Extras.Select(extra => extra.Cost)).Where(cost => cost > 0)
            .Append(Ceiling).Min();
    }
}
