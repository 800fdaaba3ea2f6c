namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Enumerated routes of one graph that are too many to be columns. They are priced by inspection, until a few rounds of cuts
/// have left few enough for a <see cref="ColumnPool"/>.
/// </summary>
internal sealed class PackedPool(ProofState proof, ArcSet arcs, PackedRoutes routes) : IColumnSource
{
    // A larger sample comes nearer to the length that is wanted, and is priced twice.
    private const int SampledOneIn = 64;

    public bool IsEnumerated => true;

    /// <summary>To price first. The duals of a new master are wild, and a look at all routes would be wasted on them.</summary>
    public PackedPool? FirstShortlist { get; private init; }

    /// <summary>A pool of columns, if the routes are few enough for that.</summary>
    /// <param name="arcs">Hold all the routes.</param>
    /// <param name="likely">Routes of the same node that were cheap at some recent prices.</param>
    public static IColumnSource Of(ProofState proof, ArcSet arcs, PackedRoutes routes, PackedRoutes? likely = null) =>
        routes.Count > proof.Settings.MostUnpacked
            ? new PackedPool(proof, arcs, routes) { FirstShortlist = likely is { Count: > 0 } ? new(proof, arcs, likely) : null }
            : ColumnPool.OfRoutes(proof, routes.Columns(arcs.Graph));

    public Priced? Price(Prices prices, Effort effort, int mostRoutes)
    {
        var (reduced, few, sample) = (ReducedCostsOf(prices), proof.Settings.Shortlisted, new List<double>());
        var wanted = effort == Effort.Exact ? Math.Max(8 * few, routes.Count / 200) : 1 + (few / 4);
        routes.ForEach(stops => sample.Add(prices.Of(stops, reduced)), oneIn: SampledOneIn);
        var cheap = new Shortlist(wanted, 2 * wanted, sample, SampledOneIn);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Inspect(ReadOnlySpan<ushort> stops)
        {
            if (prices.Of(stops, reduced, cheap.Limit) is var cost && cost < cheap.Limit
                && arcs.Graph.Enumerated(PackedRoutes.PathOf(stops)) is { } route)
            {
                cheap.Add(route, cost);
            }
        }

        return routes.ForEach(Inspect, () => proof.MustStop)
            ? cheap.ToPriced(negative => mostRoutes * negative.FirstOrDefault().Cost, work: 20L * routes.Count)
            : null;
    }

    public IColumnSource Below(Prices prices, double gap)
    {
        var reduced = ReducedCostsOf(prices);
        return Where(arcs, stops => prices.Of(stops, reduced, gap) < gap);
    }

    public IColumnSource Without(Link link)
    {
        var uses = new ArcMatrix<double>(proof.Network.Nodes);
        link.AddTo(uses, 1);
        return Where(arcs.Without(link), stops => uses.Around(stops) == 0);
    }

    // To look them up would take as long as a pricing. Any other true route on these arcs does the master no harm.
    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) => candidates
        .Where(column => column.Graph == arcs.Graph && arcs.Holds(column.Path)
            && column.Path.Distinct().Count() == column.Path.Length - 1 && arcs.Graph.Resources.Follow(column.Path).Overruns == 0)
        .Select(column => arcs.Graph.Enumerated(column.Path)).OfType<Column>();

    private ReducedCosts ReducedCostsOf(Prices prices)
    {
        var reduced = new ReducedCosts(proof.Network.Nodes);
        prices.Charge(arcs.Graph, reduced);
        return reduced;
    }

    // Once time is up it keeps them all, which no node will price again.
    private IColumnSource Where(ArcSet narrower, Func<ReadOnlySpan<ushort>, bool> keeps)
    {
        var kept = new PackedRoutes(proof.Network.Nodes);
        void Inspect(ReadOnlySpan<ushort> stops)
        {
            if (keeps(stops))
            {
                kept.Add(stops);
            }
        }

        return routes.ForEach(Inspect, () => proof.MustStop) ? Of(proof, narrower, kept) : this;
    }
}
