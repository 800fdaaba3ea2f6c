namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A problem as graphs on the same nodes, in which every route of a plan is a round trip from the plant. A link is what the
/// search branches on: an arc, or both arcs between two nodes when costs are symmetric.
/// </summary>
internal abstract class Network(Roads roads)
{
    public Roads Roads => roads;

    public int Nodes { get; } = roads.Nodes;

    public abstract IReadOnlyList<Graph> Graphs { get; }

    /// <summary>Whether it has many graphs, each with few routes.</summary>
    public bool HasSlots => Graphs.Count > 8;

    /// <summary>To price one graph, in the steps of <see cref="Priced.Work"/>. It counts only where there are many.</summary>
    public long WorkToSetUp => HasSlots ? 10L * Nodes * Nodes : 0;

    /// <summary>Variables that are not routes. Every master holds them.</summary>
    public virtual IReadOnlyList<Column> Extras => [];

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
    public double Ceiling { get; protected init; }

    /// <summary>A plan that costs anything costs at least this.</summary>
    public double CheapestStep { get; protected init; }

    /// <summary>Every optimum is a multiple of this; 0 if nothing is known.</summary>
    public double Grain { get; protected init; }

    public int Arc(int from, int to) => (from * Nodes) + to;

    public Link LinkOf(int from, int to) => IsSymmetric && from > to ? new(to, from, true) : new(from, to, IsSymmetric);

    public double Round(double bound) => Bounds.RoundedUp(bound, Grain);

    /// <summary>More than the arcs of any plan cost together, and the least that is paid for any one.</summary>
    protected (double Dearest, double Cheapest) CostRange(Func<int, int, IEnumerable<double>> costsOf)
    {
        var (all, cheapest) = (0.0, double.PositiveInfinity);
        for (var from = 0; from < Nodes; from++)
        {
            var dearest = 0.0;
            for (var to = 0; to < Nodes; to++)
            {
                foreach (var cost in costsOf(from, to))
                {
                    dearest = from == 0 ? dearest + cost : Math.Max(dearest, cost);
                    cheapest = cost > 0 ? Math.Min(cheapest, cost) : cheapest;
                }
            }

            all += 1.01 * dearest;
        }

        return (all, cheapest);
    }
}
