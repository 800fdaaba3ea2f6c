namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Cost in very fine whole units, with ties broken at random but once and for all. Enumeration drops a path only for one of
/// lower rank, so no node of the tree drops a part of the plan of lowest rank, even for a path that its branch forbids.
/// </summary>
/// <param name="scale">Positive, and at most the optimum unless that is 0.</param>
internal sealed class Ranking(int nodes, double scale)
{
    private readonly double unit = Math.ScaleB(scale, -64);

    /// <summary>Random bits for each node, from which sets of nodes are hashed.</summary>
    public ulong[] Signatures { get; } = [.. Enumerable.Range(1, nodes).Select(node => new Rng(node).NextBits())];

    /// <summary>The ranks of the arcs last taken up.</summary>
    public ArcMatrix<Int128> Ranks { get; private set; }

    public void TakeUp(ArcSet arcs)
    {
        Ranks = Ranks.Nodes == nodes ? Ranks : new(nodes);
        for (var from = 0; from < nodes; from++)
        {
            foreach (var to in arcs.Successors[from])
            {
                Ranks[from, to] = (Int128)(arcs.Graph.Costs[from, to] / unit) + ((Signatures[from] * Signatures[to]) >> 56);
            }
        }
    }
}
