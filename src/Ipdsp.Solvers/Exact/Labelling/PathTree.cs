using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>The paths of labels, as a tree in which each entry is one node after an earlier entry.</summary>
internal sealed class PathTree
{
    /// <summary>The path that is only the plant.</summary>
    public const int Start = 0;

    private readonly List<(int Node, int Before)> entries = [(0, -1)];

    public int Add(int before, int node)
    {
        entries.Add((node, before));
        return entries.Count - 1;
    }

    /// <summary>The nodes from the path's last back to the plant.</summary>
    public List<int> Back(int path)
    {
        List<int> nodes = [];
        for (; path >= 0; path = entries[path].Before)
        {
            nodes.Add(entries[path].Node);
        }

        return nodes;
    }

    /// <summary>Writes the customers from the path's last to its first, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteBack(int path, Span<ushort> stops)
    {
        var count = 0;
        for (; path != Start; path = entries[path].Before)
        {
            stops[count++] = (ushort)entries[path].Node;
        }

        return count;
    }

    public void Clear() => entries.RemoveRange(1, entries.Count - 1);
}
