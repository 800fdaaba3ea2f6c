namespace Ipdsp.Solvers.Exact;

/// <summary>All ng-routes over some arcs of each graph, priced by labelling until few enough are left to write out.</summary>
internal sealed record NgRoutes(Proof Proof, Labeller Labeller, Ranking Ranking, ArcSet[] Arcs) : IColumnSource
{
    private const int FewestGraphs = 8;

    /// <summary>Enumeration is not tried at a wider gap, since it failed at one little wider.</summary>
    private double EnumerationGap { get; init; } = double.PositiveInfinity;

    public Priced? Price(Prices prices, Effort effort, int mostRoutes)
    {
        var (found, least, work) = (new List<(Column Column, double Cost)>(), 0.0, 0L);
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

            wanted -= best.Least < -1e-9 * Proof.Scale ? 1 : 0;
            found.AddRange(best.Columns());
            (least, work) = (Math.Min(least, best.Least), work + Labeller.Work);
        }

        return new Priced([.. found.OrderBy(route => route.Cost).Select(route => route.Column)], mostRoutes * least, work);
    }

    public IColumnSource Below(Prices prices, double gap)
    {
        var (narrowed, network) = ((ArcSet[])Arcs.Clone(), Proof.Network);

        // The longer the routes, the more of them there are for each label that completes one.
        var stopsPerRoute = network.Nodes / network.VehicleBound.VehiclesForAll;
        var (routes, enumerationGap) = (gap > EnumerationGap ? null : new List<Column>(), EnumerationGap);
        var enumeration = new Enumeration(network, Labeller, Ranking);
        for (var index = 0; index < Arcs.Length; index++)
        {
            if (Labeller.Below(Arcs[index], prices, gap) is not { } arcs)
            {
                return Narrowed(narrowed);
            }

            narrowed[index] = arcs;
            var room = Proof.MostEnumerated - routes?.Count ?? 0;
            if (routes is null || 0.4 * Labeller.Completions.Count * (1 + stopsPerRoute) > Proof.MostEnumerated)
            {
                routes = null;
            }
            else if (enumeration.Below(arcs, prices, gap, room) is { } more)
            {
                routes.AddRange(more);
            }
            else
            {
                (routes, enumerationGap) = (null, 0.75 * gap);
            }
        }

        return routes is null
            ? Narrowed(narrowed) with { EnumerationGap = enumerationGap }
            : new ColumnPool([.. routes]) { Shortlisted = Proof.Settings.Shortlisted };
    }

    public IColumnSource Without(Link link) => Narrowed(Arcs.Select(arcs => arcs.Where((from, to) => !link.Holds(from, to))));

    /// <summary>Without the customer in some of the graphs.</summary>
    public NgRoutes Without(int customer, Func<Graph, bool> drops) =>
        Narrowed(Arcs.Select(arcs => drops(arcs.Graph) ? arcs.Where((from, to) => from != customer && to != customer) : arcs));

    public IColumnSource Replacing(Func<Graph, Graph[]> parts) =>
        Narrowed(Arcs.SelectMany(arcs => parts(arcs.Graph).Select(arcs.In)));

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates)
    {
        var arcsOf = Arcs.ToDictionary(arcs => arcs.Graph);
        return candidates.Where(column => column.Graph is { } graph && arcsOf.TryGetValue(graph, out var arcs)
            && arcs.Holds(column.Path) && Labeller.Neighbourhoods.Allows(column.Path)
            && graph.Resources.Follow(column.Path).Overruns == 0);
    }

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
            hasLearnt |= resources.Forgetting.Learn(overruns, -resources.Floor(0, isForward: false)[(int)Lane.Age]);
            foreach (var route in routes)
            {
                hasLearnt |= Labeller.Neighbourhoods.ForbidCycles(route.Stops, largestNeighbourhood);
            }
        }

        return hasLearnt;
    }

    private NgRoutes Narrowed(IEnumerable<ArcSet> sets) => this with { Arcs = [.. sets.Where(arcs => arcs.HasRoutes)] };
}
