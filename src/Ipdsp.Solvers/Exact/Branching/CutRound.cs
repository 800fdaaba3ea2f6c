namespace Ipdsp.Solvers.Exact;

/// <summary>How much a round of cuts may ask of a node's pricing, given how hard that is already.</summary>
internal sealed class CutRound(Network network, Node node, Flows flows)
{
    private const long HardPricing = 100_000_000;

    public bool MayHardenLabels => node.Source is NgRoutes && node.ExactWork < HardPricing;

    private Breadth Breadth => node.ExactWork switch
    {
        < 2_000_000 => Breadth.All,
        < 6_000_000 => Breadth.AtMembers,
        _ => Breadth.BetweenMembers,
    };

    /// <param name="areRobustCutsSpent">Whether the cuts that cost labels nothing have little more to give.</param>
    public List<RankOneCut> RankOne(bool areRobustCutsSpent)
    {
        var separator = new RankOneSeparator(network, flows);
        return node.Source is ColumnPool { HoldsRoutes: true } ? separator.WithFullMemory(30 + (network.Nodes / 5))
            : MayHardenLabels && areRobustCutsSpent
                ? separator.WithLeastMemory([.. node.Rows.OfType<RankOneCut>()], most: 50, node.MostCutBits, Breadth)
                : [];
    }
}
