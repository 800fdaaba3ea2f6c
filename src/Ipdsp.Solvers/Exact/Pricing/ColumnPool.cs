using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Columns that are all written out and priced by inspection: the links of the arc model, or enumerated routes.
/// </summary>
internal sealed class ColumnPool(Column[] columns) : IColumnSource
{
    public IReadOnlyList<Column> Columns => columns;

    /// <summary>About how many routes go on a shortlist, if there are several times as many.</summary>
    public int Shortlisted { get; init; } = int.MaxValue;

    public bool IsLabelled => false;

    public bool IsEnumerated => columns is [{ Path.Length: > 2 }, ..];

    public static ColumnPool OfRoutes(Proof proof, IEnumerable<Column> routes) =>
        new([.. routes]) { Shortlisted = proof.Settings.Shortlisted };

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
        var shortlisted = effort == Effort.Exact && columns.Length > 4L * Shortlisted && IsEnumerated ? Shortlisted : 0;
        var costs = Array.ConvertAll(columns, prices.Of);
        var limit = shortlisted > 0 ? Math.Max(0, costs.Where((_, i) => i % 16 == 0).Order().ElementAt(shortlisted / 16)) : 0;
        List<(double Cost, Column Column)> cheap = [];
        for (var i = 0; i < columns.Length; i++)
        {
            if (costs[i] < limit)
            {
                cheap.Add((costs[i], columns[i]));
            }
        }

        cheap.Sort((left, right) => left.Cost.CompareTo(right.Cost));
        var negative = cheap.FindAll(column => column.Cost < 0);
        var shortfall = IsEnumerated
            ? negative.Take(mostRoutes).Sum(route => route.Cost)
            : negative.Sum(link => link.Cost * link.Column.Most);
        var work = shortlisted > 0 ? 100L * columns.Length : 0;
        return new Priced(negative.ConvertAll(found => found.Column), shortfall, work)
        {
            Shortlist = shortlisted > 0 ? new([.. cheap.Take(4 * shortlisted).Select(found => found.Column)]) : null,
        };
    }

    public IColumnSource Below(Prices prices, double gap) => Where(column => prices.Of(column) < gap);

    public IColumnSource Without(Link link) => Where(column => !link.LiesOn(column.Path));

    public IColumnSource Replacing(Func<Graph, Graph[]> parts)
    {
        IEnumerable<Column> In(Column route) =>
            parts(route.Graph!).Select(part => part == route.Graph ? route : part.Enumerated(route.Path)).OfType<Column>();
        return new ColumnPool([.. columns.SelectMany(In)]) { Shortlisted = Shortlisted };
    }

    public ColumnPool Where(Predicate<Column> keeps) => new(Array.FindAll(columns, keeps)) { Shortlisted = Shortlisted };

    public IEnumerable<Column> Admitted(IEnumerable<Column> candidates) => columns.Where(candidates.ToHashSet().Contains);
}
