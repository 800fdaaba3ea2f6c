namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Columns that are all written out and priced by inspection: the links of the arc model, or enumerated routes.
/// </summary>
/// <param name="shortlisted">About how many routes go on a shortlist, if there are several times as many.</param>
internal sealed class ColumnPool(Column[] columns, int shortlisted = int.MaxValue) : IColumnSource
{
    // A larger sample comes nearer to the length that is wanted, and takes longer to sort.
    private const int SampledOneIn = 16;

    public IReadOnlyList<Column> Columns => columns;

    public bool IsEnumerated => columns is [{ Path.Length: > 2 }, ..];

    public static ColumnPool OfRoutes(ProofState proof, IEnumerable<Column> routes) =>
        new([.. routes], proof.Settings.Shortlisted);

    public static ColumnPool OfLinks(Network network, ArcSet arcs) => new([.. Enumerable.Range(0, network.Nodes)
        .SelectMany(from => arcs.Successors[from].Select(to => network.LinkOf(from, to)))
        .Distinct()
        .Select(link => new Column([link.From, link.To], arcs.Graph.Costs[link.From, link.To], link.IsEdge)
        {
            Most = link.IsEdge && link.IsAtDepot ? 2 : 1,
        })]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Priced Price(Prices prices, Effort effort, int mostRoutes)
    {
        var wanted = effort == Effort.Exact && columns.Length > 4L * shortlisted && IsEnumerated ? shortlisted : 0;
        var costs = Array.ConvertAll(columns, prices.Of);
        List<double> sample = wanted > 0 ? [.. costs.Where((_, i) => i % SampledOneIn == 0)] : [];
        var cheap = new Shortlist(wanted, int.MaxValue, sample, SampledOneIn);
        for (var i = 0; i < columns.Length; i++)
        {
            if (costs[i] < cheap.Limit)
            {
                cheap.Add(columns[i], costs[i]);
            }
        }

        double Shortfall(List<(Column Column, double Cost)> negative) => IsEnumerated
            ? negative.Take(mostRoutes).Sum(route => route.Cost)
            : negative.Sum(link => link.Cost * link.Column.Most);
        return cheap.ToPriced(Shortfall, work: wanted > 0 ? 100L * columns.Length : 0);
    }

    public IColumnSource Below(Prices prices, double gap) => Where(column => prices.Of(column) < gap);

    public IColumnSource Without(Link link)
    {
        var flow = new LinkRow([(link, 1)], 0, 0);
        return Where(column => flow.Coefficient(column) == 0);
    }

    /// <summary>With the routes of each graph handed down to its parts, which together hold them all.</summary>
    public ColumnPool Replacing(Func<Graph, Graph[]> parts)
    {
        IEnumerable<Column> In(Column route) =>
            parts(route.Graph!).Select(part => part == route.Graph ? route : part.Enumerated(route.Path)).OfType<Column>();
        return new([.. columns.SelectMany(In)], shortlisted);
    }

    public ColumnPool Where(Predicate<Column> keeps) => new(Array.FindAll(columns, keeps), shortlisted);

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) => columns.Where(candidates.ToHashSet().Contains);
}
