using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Cost in very fine whole units, with ties broken at random but once and for all. Enumeration drops a path only for one of
/// lower rank, so no node of the tree drops a part of the plan of lowest rank, even for a path that its branch forbids.
/// </summary>
/// <param name="network">The nodes.</param>
/// <param name="scale">Positive, and at most the optimum unless that is 0.</param>
internal sealed class Ranking(Network network, double scale)
{
    private readonly double unit = Math.ScaleB(scale, -64);
    private readonly ulong[] signatures = [.. Enumerable.Range(1, network.Nodes).Select(node => new Rng(node).NextBits())];
    private Int128[]? ranks;

    /// <summary>They hold until the next call.</summary>
    public ArcRanks Of(ArcSet arcs)
    {
        ranks ??= new Int128[network.Nodes * network.Nodes];
        for (var from = 0; from < network.Nodes; from++)
        {
            foreach (var to in arcs.Successors[from])
            {
                ranks[network.Arc(from, to)] =
                    (Int128)(arcs.Graph.Cost(from, to) / unit) + ((signatures[from] * signatures[to]) >> 56);
            }
        }

        return new(ranks, signatures);
    }
}

/// <summary>The ranks of some arcs of one graph.</summary>
internal readonly struct ArcRanks(Int128[] ranks, ulong[] signatures)
{
    /// <summary>Random bits for the node, from which sets of nodes are hashed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Signature(int node) => signatures[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Of(int from, int to) => ranks[(from * signatures.Length) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Of(ReadOnlySpan<ushort> stops)
    {
        var (rank, from) = (Int128.Zero, 0);
        foreach (var stop in stops)
        {
            (rank, from) = (rank + Of(from, stop), stop);
        }

        return rank + Of(from, 0);
    }
}
