namespace Ipdsp.Solvers.Exact;

/// <summary>The columns of lowest reduced cost that one pricing has met, in whatever form they are held.</summary>
internal class Cheapest<T>(int capacity, double limit = 0)
{
    private readonly PriorityQueue<T, double> dearestFirst = new();

    /// <summary>Only a column below this is of interest.</summary>
    public double Limit { get; private set; } = limit;

    /// <summary>In no order.</summary>
    public IEnumerable<(T Item, double Cost)> Items => dearestFirst.UnorderedItems.Select(kept => (kept.Element, -kept.Priority));

    public void Add(T item, double cost)
    {
        dearestFirst.Enqueue(item, -cost);
        Limit = dearestFirst.Count > capacity && dearestFirst.TryDequeue(out _, out var dearest) ? -dearest : Limit;
    }
}
