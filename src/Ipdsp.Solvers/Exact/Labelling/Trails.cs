using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>The paths of labels, as a tree in which each entry is one node after an earlier entry.</summary>
internal sealed class Trails
{
    /// <summary>The path that is only the plant.</summary>
    public const int Start = 0;

    private readonly List<(int Node, int Before)> entries = [(0, -1)];

    public int Add(int before, int node)
    {
        entries.Add((node, before));
        return entries.Count - 1;
    }

    /// <summary>The nodes from the trail's last back to the plant.</summary>
    public List<int> Back(int trail)
    {
        List<int> nodes = [];
        for (; trail >= 0; trail = entries[trail].Before)
        {
            nodes.Add(entries[trail].Node);
        }

        return nodes;
    }

    /// <summary>Writes the customers from the trail's last to its first, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteBack(int trail, Span<ushort> stops)
    {
        var count = 0;
        for (; trail != Start; trail = entries[trail].Before)
        {
            stops[count++] = (ushort)entries[trail].Node;
        }

        return count;
    }

    public void Clear() => entries.RemoveRange(1, entries.Count - 1);
}
