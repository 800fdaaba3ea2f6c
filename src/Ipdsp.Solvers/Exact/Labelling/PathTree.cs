namespace Ipdsp.Solvers.Exact;

/// <summary>The paths of labels, as a tree in which each entry is one node after an earlier entry.</summary>
internal sealed class PathTree
{
    /// <summary>The path that is only the depot.</summary>
    public const int Start = 0;

    private readonly List<(int Node, int Before)> entries = [(Graph.Depot, -1)];

    public int Add(int before, int node)
    {
        entries.Add((node, before));
        return entries.Count - 1;
    }

    /// <summary>The customers from the path's last to its first, written into a buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<T> Back<T>(int path, Span<T> buffer)
        where T : IBinaryInteger<T>
    {
        var count = 0;
        for (; path != Start; path = entries[path].Before)
        {
            buffer[count++] = T.CreateTruncating(entries[path].Node);
        }

        return buffer[..count];
    }

    public void Clear() => entries.RemoveRange(1, entries.Count - 1);
}
