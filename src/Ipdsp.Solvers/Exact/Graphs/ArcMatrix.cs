namespace Ipdsp.Solvers.Exact;

/// <summary>A number for each arc.</summary>
internal readonly struct ArcMatrix<T>(int nodes)
    where T : INumberBase<T>
{
    public ArcMatrix(int nodes, Func<int, int, T> valueOf)
        : this(nodes)
    {
        for (var arc = 0; arc < Values.Length; arc++)
        {
            Values[arc] = valueOf(arc / nodes, arc % nodes);
        }
    }

    public int Nodes => nodes;

    public T[] Values { get; } = new T[nodes * nodes];

    public ref T this[int from, int to] => ref Values[(from * nodes) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Along(int[] path)
    {
        var sum = T.Zero;
        for (var i = 1; i < path.Length; i++)
        {
            sum += this[path[i - 1], path[i]];
        }

        return sum;
    }

    /// <summary>The sum from the depot along some stops, and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Around(ReadOnlySpan<ushort> stops)
    {
        var (sum, from) = (T.Zero, Graph.Depot);
        foreach (var stop in stops)
        {
            (sum, from) = (sum + this[from, stop], stop);
        }

        return sum + this[from, Graph.Depot];
    }

    /// <summary>Adds to every arc into a node; for the depot, that is once for each route.</summary>
    public void AddInto(int node, T amount)
    {
        for (var from = 0; from < nodes; from++)
        {
            this[from, node] += amount;
        }
    }
}
