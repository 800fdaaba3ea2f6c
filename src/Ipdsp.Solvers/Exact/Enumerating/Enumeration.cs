using System.Diagnostics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Writes out the elementary routes whose reduced cost is below a gap (Baldacci, Christofides and Mingozzi 2008), with full
/// memory in every rank-1 cut. There are far fewer halves than routes, so it lists those and then joins them.
/// </summary>
/// <param name="labeller">Supplies the labels that bound what the other half of a route can cost.</param>
/// <param name="ranking">Chooses among the paths through the same customers.</param>
internal sealed class Enumeration(Network network, Labeller labeller, Ranking ranking, Prices prices)
{
    // Beside more halves than this the labels are worth freeing. It is also their limit, unless many routes are wanted.
    private const int ManyHalves = 3_000_000;

    private readonly VisitBits visits = new(network.Nodes, prices.Penalties, labeller.Neighbourhoods);
    private readonly HeapLimiter heap = new();

    /// <summary>What the last one that came to an end has taken.</summary>
    public double Seconds { get; private set; }

    /// <summary>Null if it is stopped, or if there are more routes or halves than there is room for.</summary>
    /// <param name="arcs">Those that <see cref="Labeller.Below"/> has just left, at the same prices.</param>
    /// <param name="gap">No wider than that was given.</param>
    /// <param name="most">How many routes there is room for.</param>
    /// <param name="isTrial">Whether the labels are kept for another gap.</param>
    public PackedRoutes? Below(ArcSet arcs, double gap, int most, bool isTrial = false)
    {
        labeller.FreeBuffers();
        var (started, mostHalves) = (Stopwatch.GetTimestamp(), (int)Math.Min(3L * most, Math.Max(ManyHalves, most / 2)));
        ranking.TakeUp(arcs);
        Halves? Grow(bool isForward) =>
            new HalfEnumeration(labeller, arcs, visits, ranking, new(visits, network.AreRoutesIndependent), isForward, gap)
                .Run(mostHalves, heap);
        if (Grow(isForward: true) is not { } heads || Grow(isForward: false) is not { } tails)
        {
            return null;
        }

        if (!isTrial && heads.Count + tails.Count > ManyHalves)
        {
            labeller.FreeLabels();
        }

        var table = new RouteTable(network, ranking);
        var (join, joined) = (new Join(visits, arcs.Graph.Resources, labeller.ReducedCosts.WorkPenalty, table, gap), 0.0);
        for (var node = 0; node < network.Nodes; node++)
        {
            heap.CollectIfDue();

            // The routes so far tell how many there will be, though more and more of them are met twice.
            var (ownHeads, ownTails) = (heads.Take(node), tails.Take(node));
            joined += ownHeads.Halves.Length;
            var room = most * Math.Min(1, 0.15 + (2.5 * joined / (heads.Count + 1)));
            bool MustStop() => table.Count > room || labeller.MustStop();
            if (!join.Run(node, (ownHeads, heads.PathTree), (ownTails, tails.PathTree), MustStop))
            {
                return null;
            }
        }

        Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return table.Finish();
    }
}
