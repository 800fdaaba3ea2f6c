namespace Ipdsp.Solvers.Exact;

/// <summary>A path from the depot or to it, with the figures of its <see cref="Label"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Half(Vector256<double> Used, double Cost, double Work, int PathId)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Label AsLabel() => new() { Used = Used, Cost = Cost, Work = Work, PathId = PathId };
}

/// <summary>Paths that end at one node, and the words of their <see cref="VisitBits"/>, one path's after another's.</summary>
internal sealed record HalfList(Half[] Halves, ulong[] Words);

/// <summary>The halves of one direction, by the node at which they can be joined.</summary>
internal sealed class Halves(int nodes)
{
    private readonly List<HalfList>?[] lists = new List<HalfList>?[nodes];

    public PathTree PathTree { get; } = new();

    /// <summary>All that were ever added.</summary>
    public int Count { get; private set; }

    public void Add(int node, HalfList list)
    {
        (lists[node] ??= []).Add(list);
        Count += list.Halves.Length;
    }

    /// <summary>Hands over those of a node, and forgets them.</summary>
    public HalfList Take(int node)
    {
        var taken = lists[node] ?? [];
        lists[node] = null;
        return new([.. taken.SelectMany(list => list.Halves)], [.. taken.SelectMany(list => list.Words)]);
    }
}
