namespace Ipdsp.Solvers.Exact;

/// <summary>The routes of lowest reduced cost that one pricing run has met.</summary>
internal sealed class BestRoutes(Network network, Trails forward, Trails backward)
{
    private readonly PriorityQueue<(int Head, int Tail), double> dearestFirst = new();
    private readonly int capacity = 400 + (10 * network.Nodes);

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

    public List<Column> Columns() =>
        [.. dearestFirst.UnorderedItems.OrderByDescending(route => route.Priority).Select(route => Join(route.Element))];

    private Column Join((int Head, int Tail) route) =>
        network.ColumnOf([.. Enumerable.Reverse(forward.Back(route.Head)), .. backward.Back(route.Tail)]);
}
