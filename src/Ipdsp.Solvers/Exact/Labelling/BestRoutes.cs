namespace Ipdsp.Solvers.Exact;

/// <summary>The routes of lowest reduced cost that one pricing run has met.</summary>
internal sealed class BestRoutes(Graph graph, int capacity, PathTree forward, PathTree backward)
{
    private readonly PriorityQueue<(int Head, int Tail), double> dearestFirst = new();

    /// <summary>Only a route below this is of interest.</summary>
    public double Limit { get; private set; }

    /// <summary>The lowest reduced cost, or 0.</summary>
    public double Least { get; private set; }

    public void Add(int head, int tail, double cost)
    {
        Least = Math.Min(Least, cost);
        dearestFirst.Enqueue((head, tail), -cost);
        if (dearestFirst.Count > capacity)
        {
            dearestFirst.TryDequeue(out _, out var dearest);
            Limit = -dearest;
        }
    }

    /// <summary>With their reduced costs. They must be read before the trees are used again.</summary>
    public IEnumerable<(Column Column, double Cost)> Columns() =>
        dearestFirst.UnorderedItems.Select(route => (Join(route.Element), -route.Priority));

    private Column Join((int Head, int Tail) route) =>
        graph.ColumnOf([.. Enumerable.Reverse(forward.Back(route.Head)), .. backward.Back(route.Tail)]);
}
