namespace Ipdsp.Solvers.Exact;

/// <summary>All ng-routes over a set of arcs, priced by labelling until few enough are left to write out.</summary>
internal sealed record NgRoutes(Network Network, Labeller Labeller, Ranking Ranking, ArcSet Arcs, int MostEnumerated) : IColumnSource
{
    public long Bytes => (8L * Arcs.Count) + (64L * Network.Nodes);

    /// <summary>Enumeration is not tried at a wider gap, since it failed at one little wider.</summary>
    private double EnumerationGap { get; init; } = double.PositiveInfinity;

    public Priced? Price(Prices prices, Effort effort, int mostVehicles) => Labeller.Price(Arcs, prices, effort, mostVehicles);

    public IColumnSource Below(Prices prices, double gap)
    {
        if (Labeller.Below(Arcs, prices, gap) is not var (arcs, completions))
        {
            return this;
        }

        // There are several routes for each label that completes one.
        if (gap > EnumerationGap || completions.Count > MostEnumerated / 2)
        {
            return this with { Arcs = arcs };
        }

        return new Enumeration(Network, Labeller, arcs, prices, Ranking).Below(gap, completions, MostEnumerated) is { } routes
            ? new ColumnPool(routes)
            : this with { Arcs = arcs, EnumerationGap = 0.75 * gap };
    }

    public IColumnSource Without(Link link) => this with { Arcs = Arcs.Where((from, to) => !link.Holds(from, to)) };

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) =>
        candidates.Where(column => Arcs.Holds(column.Path) && Labeller.Neighbourhoods.Allows(column.Path));
}
