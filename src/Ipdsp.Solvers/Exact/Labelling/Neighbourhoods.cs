using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The ng-route relaxation (Baldacci, Mingozzi and Roberti 2011): at each customer a route remembers only its visits to that
/// customer's neighbours, and may return to whom it has forgotten. Neighbourhoods grow when such a cycle matters.
/// A memory has a bit for each neighbour of the node where the route stands.
/// </summary>
internal sealed class Neighbourhoods
{
    public const int Largest = 64;

    private readonly int nodes;
    private readonly int[] members;
    private readonly int[] sizes;
    private readonly ulong[] bits;

    public Neighbourhoods(Roads roads, int size)
    {
        nodes = roads.Nodes;
        members = new int[nodes * Largest];
        sizes = new int[nodes];
        bits = new ulong[nodes * nodes];
        for (var node = 1; node < nodes; node++)
        {
            var others = Enumerable.Range(1, nodes - 1).Where(other => other != node);
            foreach (var other in others.OrderBy(other => roads.Cost(node, other) + roads.Cost(other, node)).Take(size))
            {
                Include(node, other);
            }
        }
    }

    /// <summary>The bit by which <paramref name="node"/> remembers <paramref name="other"/>; 0 if it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bit(int node, int other) => bits[(node * nodes) + other];

    /// <summary>What is remembered at <paramref name="to"/> after a step from <paramref name="from"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Carry(ulong memory, int from, int to)
    {
        var carried = Bit(to, from);
        for (; memory != 0; memory &= memory - 1)
        {
            carried |= Bit(to, members[(from * Largest) + BitOperations.TrailingZeroCount(memory)]);
        }

        return carried;
    }

    public bool Allows(int[] path)
    {
        var memory = 0UL;
        for (var i = 1; i < path.Length; i++)
        {
            if ((memory & Bit(path[i - 1], path[i])) != 0)
            {
                return false;
            }

            memory = Carry(memory, path[i - 1], path[i]);
        }

        return true;
    }

    /// <summary>
    /// Forbids the path's cycles, as far as neighbourhoods of <paramref name="limit"/> can. False if nothing changed.
    /// </summary>
    public bool ForbidCycles(ReadOnlySpan<int> stops, int limit = Largest)
    {
        var hasGrown = false;
        for (var first = 0; first < stops.Length; first++)
        {
            var (repeated, length) = (stops[first], stops[(first + 1)..].IndexOf(stops[first]));
            var strangers = stops.Slice(first + 1, Math.Max(0, length)).ToArray().Distinct()
                .Where(node => Bit(node, repeated) == 0).ToList();
            if (strangers.Count > 0 && strangers.TrueForAll(node => sizes[node] < limit))
            {
                strangers.ForEach(node => Include(node, repeated));
                hasGrown = true;
            }
        }

        return hasGrown;
    }

    private void Include(int node, int other)
    {
        members[(node * Largest) + sizes[node]] = other;
        bits[(node * nodes) + other] = 1UL << sizes[node]++;
    }
}
