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

    /// <summary>Random bits for the node, from which sets of nodes are hashed.</summary>
    public ulong Signature(int node) => signatures[node];

    public Int128 Of(Graph graph, int from, int to) =>
        (Int128)(graph.Cost(from, to) / unit) + ((signatures[from] * signatures[to]) >> 56);
}
