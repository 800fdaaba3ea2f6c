namespace Ipdsp.Solvers.Exact;

/// <summary>All ng-routes over some arcs of each graph, priced by labelling until few enough are left to write out.</summary>
internal sealed record NgRoutes(ProofState Proof, Labeller Labeller, Ranking Ranking, ArcSet[] Arcs) : IColumnSource
{
    // A count is taken at most at this share of the gap, and at first at this share of a mean arc. Wider is surer, and slower.
    private const double WidestCount = 0.6;
    private const double FirstCount = 0.35;

    // So many graphs must have paid before a heuristic pricing stops. With fewer the LP is solved more often.
    private const int FewestGraphs = 8;

    // Routes that did not fit are taken to be so many times too many.
    private const double Overflow = 3;

    /// <summary>What the last try at enumeration has shown.</summary>
    public PoolEstimate? Estimate { get; init; }

    /// <summary>The routes that an estimate has counted on these very arcs, if they are of one graph.</summary>
    public PackedRoutes? Cheapest { get; init; }

    public bool IsLabelled => true;

    public bool IsEnumerated => false;

    public Priced? Price(Prices prices, Effort effort, int mostRoutes)
    {
        var (found, work) = (new List<(Column Column, double Cost)>(), 0L);

        // More routes from each graph spare pricings, and slow the LP.
        var room = Math.Max(12, (400 + (10 * Proof.Network.Nodes)) / Math.Clamp(Arcs.Length / 2, 1, 16));

        // Neighbouring slots give much the same routes, so a heuristic pricing stops once some graphs, drawn at random, have
        // paid.
        var wanted = effort == Effort.Exact ? int.MaxValue : Math.Max(FewestGraphs, Arcs.Length / 10);
        foreach (var arcs in Labeller.Shuffled(Arcs).TakeWhile(_ => wanted > 0))
        {
            if (Labeller.Price(arcs, prices, effort, room) is not { } best)
            {
                return null;
            }

            wanted -= best.Exists(route => route.Cost < -1e-9 * Proof.Scale) ? 1 : 0;
            found.AddRange(best);
            work += Labeller.Work;
        }

        found = [.. found.OrderBy(route => route.Cost)];
        return new(found.ConvertAll(route => route.Column), mostRoutes * found.FirstOrDefault().Cost, work);
    }

    /// <summary>
    /// For each of some of its routes, the cheapest that <see cref="LocalPricing"/> finds from there. With several graphs,
    /// or where opening hours limit a route most, it finds too little to pay, and there are none.
    /// </summary>
    public List<Column> Near(IEnumerable<Column> routes, Prices prices)
    {
        if (Arcs is not [{ Graph.Resources.Key: not Lane.Clock } arcs])
        {
            return [];
        }

        prices.Charge(arcs.Graph, Labeller.ReducedCosts);
        var search = new LocalPricing(this, arcs, prices, Labeller.ReducedCosts.Arcs);
        return [.. routes.Where(route => route.Graph == arcs.Graph).Select(search.From)];
    }

    public IColumnSource Below(Prices prices, double gap) => Below(prices, gap, Proof.MostEnumerated);

    /// <summary>The routes are written out if no more are left than there is room for.</summary>
    public IColumnSource Below(Prices prices, double gap, int room)
    {
        var (narrowed, estimate) = ((ArcSet[])Arcs.Clone(), Estimate);
        var written = estimate?.RoutesBelow(gap) > room ? null : new List<PackedRoutes>();
        var enumeration = EnumerationAt(prices);
        for (var (index, left) = (0, room); index < Arcs.Length; index++)
        {
            if (Labeller.Below(Arcs[index], prices, gap) is not { } arcs)
            {
                return Narrowed(narrowed) with { Estimate = EstimateOf(gap, Overflow * room) };
            }

            narrowed[index] = arcs;
            if (written is not null && enumeration.Below(arcs, gap, left) is { } routes)
            {
                written.Add(routes);
                left -= routes.Count;
            }
            else if (written is not null)
            {
                (written, estimate) = (null, EstimateOf(gap, Overflow * room));
            }
        }

        return written is null ? Narrowed(narrowed) with { Estimate = estimate }
            : Proof.Network.MayPack && written is [var all] ? PackedPool.Of(Proof, narrowed[0], all, Cheapest)
            : ColumnPool.OfRoutes(Proof, written.Zip(narrowed).SelectMany(each => each.First.Columns(each.Second.Graph)));
    }

    /// <summary>With a fresh estimate, taken at a gap so much narrower that it is cheap.</summary>
    public NgRoutes Counted(Prices prices, double gap)
    {
        var (sample, widest) = (1 + (Proof.MostEnumerated / 8), WidestCount * gap);
        var enumeration = EnumerationAt(prices);
        (PoolEstimate, PackedRoutes?) Below(double narrow)
        {
            var written = Array.ConvertAll(Arcs, all =>
                Labeller.Below(all, prices, narrow) is { } arcs ? enumeration.Below(arcs, narrow, 3 * sample) : null);
            var routes = written.Sum(ofGraph => ofGraph?.Count ?? (Overflow * 3 * sample));
            return (EstimateOf(narrow, routes) with { Seconds = enumeration.Seconds }, written is [var only] ? only : null);
        }

        var (estimate, cheapest) = Below(Math.Min(widest, Estimate?.GapHolding(sample) ?? (FirstCount * Proof.MeanArc)));
        var isTooSmall = estimate.Routes < sample / 4 && estimate.Gap < widest;
        (estimate, cheapest) = isTooSmall ? Below(Math.Min(widest, estimate.GapHolding(sample))) : (estimate, cheapest);
        return this with { Estimate = estimate, Cheapest = cheapest };
    }

    public Enumeration EnumerationAt(Prices prices) => new(Proof.Network, Labeller, Ranking, prices);

    public IColumnSource Without(Link link) => Narrowed(Arcs.Select(arcs => arcs.Without(link)));

    /// <summary>Without the customer in some of the graphs.</summary>
    public NgRoutes Without(int customer, Func<Graph, bool> drops) =>
        Narrowed(Arcs.Select(arcs => drops(arcs.Graph) ? arcs.Where((from, to) => from != customer && to != customer) : arcs));

    /// <inheritdoc cref="ColumnPool.Replacing"/>
    public NgRoutes Replacing(Func<Graph, Graph[]> parts) => Narrowed(Arcs.SelectMany(arcs => parts(arcs.Graph).Select(arcs.In)));

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates)
    {
        var arcsOf = Arcs.ToDictionary(arcs => arcs.Graph);
        return candidates.Where(column =>
            column.Graph is { } graph && arcsOf.TryGetValue(graph, out var arcs) && Admits(arcs, column.Path));
    }

    /// <summary>Whether the path is one of the routes of a graph.</summary>
    public bool Admits(ArcSet arcs, int[] path) =>
        arcs.Graph.Resources.Follow(path).Overruns == 0 && arcs.Holds(path) && Labeller.Neighbourhoods.Allows(path);

    /// <summary>
    /// Tightens the relaxation, in every node, against those of the routes that no plan can hold. False if it cannot.
    /// </summary>
    public bool LearnFrom(List<Column> columns, int largestNeighbourhood)
    {
        var hasLearnt = false;
        foreach (var routes in columns.Where(column => column.Graph is not null).GroupBy(route => route.Graph!.Resources))
        {
            var resources = routes.Key;
            var overruns = routes.Aggregate(0u, (lanes, route) => lanes | resources.Follow(route.Path).Overruns);
            hasLearnt |= resources.Forgetting.Learn(overruns, -resources.Floor(Graph.Depot, isForward: false)[(int)Lane.Age]);
            foreach (var route in routes)
            {
                hasLearnt |= Labeller.Neighbourhoods.ForbidCycles(route.Stops, largestNeighbourhood);
            }
        }

        return hasLearnt;
    }

    private PoolEstimate EstimateOf(double gap, double routes) => PoolEstimate.Of(Proof.Network, gap, routes);

    private NgRoutes Narrowed(IEnumerable<ArcSet> sets) =>
        this with { Arcs = [.. sets.Where(arcs => arcs.HasRoutes)], Cheapest = null };
}
