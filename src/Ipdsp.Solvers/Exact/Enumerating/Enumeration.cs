namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Writes out the elementary routes whose reduced cost is below a gap (Baldacci, Christofides and Mingozzi 2008), with full
/// memory in every rank-1 cut. There are far fewer halves than routes, so it lists those and then joins them.
/// </summary>
/// <param name="network">The nodes.</param>
/// <param name="labeller">Supplies the labels that bound what the other half of a route can cost.</param>
/// <param name="ranking">Chooses among the paths through the same customers.</param>
/// <param name="prices">Of the routes.</param>
internal sealed class Enumeration(Network network, Labeller labeller, Ranking ranking, Prices prices)
{
    private const int MostHalves = 3_000_000;

    private readonly Visits visits = new(network.Nodes, prices.Penalties, labeller.Neighbourhoods);

    /// <summary>Null if it is stopped, or if there are more routes or halves than there is room for.</summary>
    /// <param name="arcs">Those that <see cref="Labeller.Below"/> has just left, at the same prices.</param>
    /// <param name="gap">As that was given.</param>
    /// <param name="most">How many routes there is room for.</param>
    public PackedRoutes? Below(ArcSet arcs, double gap, int most)
    {
        var (ranks, arrivals) = (ranking.Of(arcs), new Arrivals(visits, dropsDearer: network.AreRoutesIndependent));
        Halves? Grow(bool isForward) =>
            new HalfGrowth(labeller, arcs, visits, ranks, arrivals, isForward, gap).Run((int)Math.Min(3L * most, MostHalves));
        if (Grow(isForward: true) is not { } heads || Grow(isForward: false) is not { } tails)
        {
            return null;
        }

        var table = new RouteTable(network, ranks);
        var (join, joined) = (new Join(visits, arcs.Graph.Resources, labeller.Tariff.Surcharge, table, gap), 0.0);
        for (var node = 0; node < network.Nodes; node++)
        {
            // The routes so far tell how many there will be, though more and more of them are met twice.
            var (ownHeads, ownTails) = (heads.Take(node), tails.Take(node));
            joined += ownHeads.Halves.Length;
            var room = most * Math.Min(1, 0.15 + (2.5 * joined / (heads.Count + 1)));
            bool MustStop() => table.Count > room || labeller.MustStop();
            if (!join.Run(node, (ownHeads, heads.Trails), (ownTails, tails.Trails), MustStop))
            {
                return null;
            }
        }

        return table.Finish();
    }
}
