using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Columns that are all written out and priced by inspection: the links of the arc model, or enumerated routes.
/// </summary>
internal sealed class ColumnPool(Column[] columns) : IColumnSource
{
    public IReadOnlyList<Column> Columns => columns;

    public bool HoldsRoutes => columns is [{ Path.Length: > 2 }, ..];

    public static ColumnPool OfLinks(Network network, ArcSet arcs) => new([.. Enumerable.Range(0, network.Nodes)
        .SelectMany(from => arcs.Successors[from].Select(to => network.LinkOf(from, to)))
        .Distinct()
        .Select(link => new Column([link.From, link.To], arcs.Graph.Cost(link.From, link.To), link.IsEdge)
        {
            Most = link is { IsEdge: true, From: 0 } ? 2 : 1,
        })]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Priced Price(Prices prices, Effort effort, int mostRoutes)
    {
        List<(double Cost, Column Column)> negative = [];
        foreach (var column in columns)
        {
            if (prices.Of(column) is < 0 and var cost)
            {
                negative.Add((cost, column));
            }
        }

        negative.Sort((left, right) => left.Cost.CompareTo(right.Cost));
        var shortfall = HoldsRoutes
            ? negative.Take(mostRoutes).Sum(route => route.Cost)
            : negative.Sum(link => link.Cost * link.Column.Most);
        return new Priced(negative.ConvertAll(found => found.Column), shortfall, 0);
    }

    public IColumnSource Below(Prices prices, double gap) => Where(column => prices.Of(column) < gap);

    public IColumnSource Without(Link link) => Where(column => !column.Uses(link));

    public ColumnPool Where(Predicate<Column> keeps) => new(Array.FindAll(columns, keeps));

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) => columns.Where(candidates.ToHashSet().Contains);
}
