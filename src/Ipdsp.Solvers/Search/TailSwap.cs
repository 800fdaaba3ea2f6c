using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Makes two neighbours consecutive by exchanging the ends of their tours (2-opt*), or by reversing the stretch between
/// them (2-opt). Strings are too short to move that many stops at once.
/// </summary>
internal sealed class TailSwap(SearchGraph graph, WorkingSolution solution, Rng rng)
{
    private readonly Splicer splicer = new(graph.Nodes);

    /// <summary>Changes the solution, if the neighbour drawn gives a promising exchange.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double longestDetour)
    {
        var neighbours = graph.Neighbours[node];
        if (neighbours.Length == 0)
        {
            return false;
        }

        var neighbour = neighbours[rng.Next(Math.Min(neighbours.Length, 16))];
        var (a, b) = (solution.TourOf[node], solution.TourOf[neighbour]);
        if (b == WorkingSolution.Nowhere)
        {
            return false;
        }

        // Each tour is cut at a gap beside its customer. On the same side of both, heads join heads; otherwise heads join tails.
        var (sideA, sideB) = (rng.Next(2), rng.Next(2));
        var (gapA, gapB) = (solution[a].Stops.IndexOf(node) + sideA, solution[b].Stops.IndexOf(neighbour) + sideB);
        var headToHead = a == b || sideA == sideB;
        ReadOnlySpan<int> nodesA = solution[a].Nodes, nodesB = solution[b].Nodes;
        var joins = headToHead
            ? graph.Cost(nodesA[gapA], nodesB[gapB]) + graph.Cost(nodesA[gapA + 1], nodesB[gapB + 1])
            : graph.Cost(nodesA[gapA], nodesB[gapB + 1]) + graph.Cost(nodesB[gapB], nodesA[gapA + 1]);
        if (joins - solution[a].Legs[gapA] - solution[b].Legs[gapB] > longestDetour)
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

        solution.Assign(index, splicer.Reversed(solution[index].Stops, from, to));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(int a, int gapA, int b, int gapB, bool headToHead)
    {
        var size = SizeOf(solution[a].Stops[..gapA]) + SizeOf(headToHead ? solution[b].Stops[..gapB] : solution[b].Stops[gapB..]);
        var both = solution[a].Size + solution[b].Size;
        var fullest = Math.Max(1, Math.Max(solution[a].Size, solution[b].Size));
        var halfAnOrder = both / (solution[a].Count + solution[b].Count) / 2;
        if (Math.Max(size, both - size) > fullest + halfAnOrder)
        {
            return false;
        }

        splicer.Cross(solution[a].Stops, gapA, solution[b].Stops, gapB, headToHead, out var one, out var other);
        solution.Assign(a, one);
        solution.Assign(b, other);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SizeOf(ReadOnlySpan<int> stops)
    {
        var size = 0.0;
        foreach (var node in stops)
        {
            size += graph.Orders[node].Size;
        }

        return size;
    }
}
