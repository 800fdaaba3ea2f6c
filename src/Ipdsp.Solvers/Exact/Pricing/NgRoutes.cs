namespace Ipdsp.Solvers.Exact;

/// <summary>All ng-routes over a set of arcs, priced by labelling until few enough are left to write out.</summary>
internal sealed record NgRoutes(Network Network, Labeller Labeller, Ranking Ranking, ArcSet Arcs, int MostEnumerated)
    : IColumnSource
{
    /// <summary>Enumeration is not tried at a wider gap, since it failed at one little wider.</summary>
    private double EnumerationGap { get; init; } = double.PositiveInfinity;

    public Priced? Price(Prices prices, Effort effort, int mostVehicles) => Labeller.Price(Arcs, prices, effort, mostVehicles);

    public IColumnSource Below(Prices prices, double gap)
    {
        if (Labeller.Below(Arcs, prices, gap) is not var (arcs, completions))
        {
            return this;
        }

        // The longer the routes, the more of them there are for each label that completes one.
        var stopsPerRoute = Network.Nodes / Network.VehicleBound.VehiclesForAll;
        if (gap > EnumerationGap || completions.Count * (1 + stopsPerRoute) > MostEnumerated)
        {
            return this with { Arcs = arcs };
        }

        return new Enumeration(Network, Labeller, arcs, prices, Ranking).Below(gap, completions, MostEnumerated) is { } routes
            ? new ColumnPool(routes)
            : this with { Arcs = arcs, EnumerationGap = 0.75 * gap };
    }

    public IColumnSource Without(Link link) => this with { Arcs = Arcs.Where((from, to) => !link.Holds(from, to)) };

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) =>
        candidates.Where(column => Arcs.Holds(column.Path)
            && Labeller.Neighbourhoods.Allows(column.Path) && Network.Problem.IsFeasible(column.Stops));

    /// <summary>
    /// Tightens the relaxation, in every node, against those of the routes that no plan can hold. False if it cannot.
    /// </summary>
    public bool LearnFrom(List<Column> routes, int largestNeighbourhood)
    {
        var hasLearnt = Labeller.Resources.StateSpaceRelaxation.LearnFrom(routes);
        foreach (var route in routes)
        {
            hasLearnt |= Labeller.Neighbourhoods.ForbidCycles(route.Stops, largestNeighbourhood);
        }

        return hasLearnt;
    }
}
