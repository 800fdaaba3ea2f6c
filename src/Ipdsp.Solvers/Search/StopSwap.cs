using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Two near customers change tours, and each takes the cheapest gap of its new one (SWAP*, Vidal 2022). The partner is chosen to
/// fit, which in a tight packing greedy insertion does only by luck.
/// </summary>
internal sealed class StopSwap(
    SearchGraph graph, WorkingSolution solution, PenalisedCost penalised, GreedyInsertion insertion, Rng rng)
{
    private const int PartnersCompared = 8;
    private const int Reach = 32;

    // A guess at the detours, as a share of the way between the two.
    private const double DetourShare = 0.3;

    /// <summary>Changes the solution, if a partner is found with whom the limits would not cost more than is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double allowance)
    {
        var (neighbours, index, partner, least) = (graph.Neighbours[node], solution.TourOf[node], 0, allowance);
        ref var order = ref graph.Orders[node];
        for (var tries = Math.Min(neighbours.Length, PartnersCompared); tries > 0; tries--)
        {
            var other = neighbours[rng.Next(Math.Min(neighbours.Length, Reach))];
            if (solution.TourOf[other] is var otherIndex and not WorkingSolution.Nowhere && otherIndex != index)
            {
                ref var theirs = ref graph.Orders[other];
                var (demand, processing) = (theirs.Demand - order.Demand, theirs.Processing - order.Processing);
                var price = Added(solution[index], demand, processing) + Added(solution[otherIndex], -demand, -processing)
                    + (DetourShare * graph.Cost(node, other));
                (partner, least) = price < least ? (other, price) : (partner, least);
            }
        }

        if (partner == 0)
        {
            return false;
        }

        var partnerIndex = solution.TourOf[partner];
        solution.Remove(index, new StopString(solution[index].Stops.IndexOf(node), 1, 1, 0));
        solution.Remove(partnerIndex, new StopString(solution[partnerIndex].Stops.IndexOf(partner), 1, 1, 0));
        insertion.InsertInto(partnerIndex, node);
        insertion.InsertInto(index, partner);
        return true;
    }

    // As if the first stop stayed the first and the oldest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Added(Tour tour, double demand, double processing) =>
        (penalised.PerOverload * (double.MaxNative(0, tour.Load + demand - graph.Capacity) - tour.Overload))
        + (tour.Ages is not { } ages ? 0
            : penalised.PerStaleness * double.MaxNative(-tour.Staleness, ages.Lead + processing - ages.SpareWait));
}
