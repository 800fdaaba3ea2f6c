using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Makes two neighbours consecutive by exchanging the ends of their tours (2-opt*), or by reversing the stretch between
/// them (2-opt). Strings are too short to move that many stops at once.
/// </summary>
internal sealed class TailSwap(Network network, Draft draft, Rng rng)
{
    private readonly int[] first = new int[network.Nodes];
    private readonly int[] second = new int[network.Nodes];

    /// <summary>Changes the draft, if the neighbour drawn gives a promising exchange.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double longestDetour)
    {
        var neighbours = network.Neighbours[node];
        if (neighbours.Length == 0)
        {
            return false;
        }

        var neighbour = neighbours[rng.Next(Math.Min(neighbours.Length, 16))];
        var (a, b) = (draft.TourOf[node], draft.TourOf[neighbour]);
        if (b == Draft.Nowhere)
        {
            return false;
        }

        // Each tour is cut at a gap beside its customer. On the same side of both, heads join heads; otherwise heads join tails.
        var (sideA, sideB) = (rng.Next(2), rng.Next(2));
        var (gapA, gapB) = (draft[a].Stops.IndexOf(node) + sideA, draft[b].Stops.IndexOf(neighbour) + sideB);
        var headToHead = a == b || sideA == sideB;
        ReadOnlySpan<int> nodesA = draft[a].Nodes, nodesB = draft[b].Nodes;
        var joins = headToHead
            ? network.Cost(nodesA[gapA], nodesB[gapB]) + network.Cost(nodesA[gapA + 1], nodesB[gapB + 1])
            : network.Cost(nodesA[gapA], nodesB[gapB + 1]) + network.Cost(nodesB[gapB], nodesA[gapA + 1]);
        if (joins - draft[a].Legs[gapA] - draft[b].Legs[gapB] > longestDetour)
        {
            return false;
        }

        return a == b ? Reverse(a, Math.Min(gapA, gapB), Math.Max(gapA, gapB)) : Exchange(a, gapA, b, gapB, headToHead);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reverse(int index, int from, int to)
    {
        if (to - from < 3)
        {
            return false;
        }

        var stops = first.AsSpan(0, draft[index].Count);
        draft[index].Stops.CopyTo(stops);
        stops[from..to].Reverse();
        draft.Assign(index, stops);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(int a, int gapA, int b, int gapB, bool headToHead)
    {
        ReadOnlySpan<int> headA = draft[a].Stops[..gapA], tailA = draft[a].Stops[gapA..];
        ReadOnlySpan<int> headB = draft[b].Stops[..gapB], tailB = draft[b].Stops[gapB..];
        var (size, both) = (SizeOf(headA) + SizeOf(headToHead ? headB : tailB), draft[a].Size + draft[b].Size);
        var fullest = Math.Max(1, Math.Max(draft[a].Size, draft[b].Size));
        var halfAnOrder = both / (draft[a].Count + draft[b].Count) / 2;
        if (Math.Max(size, both - size) > fullest + halfAnOrder)
        {
            return false;
        }

        var one = Join(first, headA, headToHead ? headB : tailB);
        var other = Join(second, headToHead ? tailA : headB, headToHead ? tailB : tailA);
        if (headToHead)
        {
            one[headA.Length..].Reverse();
            other[..tailA.Length].Reverse();
        }

        draft.Assign(a, one);
        draft.Assign(b, other);
        return true;
    }

    private static Span<int> Join(int[] buffer, ReadOnlySpan<int> head, ReadOnlySpan<int> tail)
    {
        head.CopyTo(buffer);
        tail.CopyTo(buffer.AsSpan(head.Length));
        return buffer.AsSpan(0, head.Length + tail.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SizeOf(ReadOnlySpan<int> stops)
    {
        var size = 0.0;
        foreach (var node in stops)
        {
            size += network.Orders[node].Size;
        }

        return size;
    }
}
