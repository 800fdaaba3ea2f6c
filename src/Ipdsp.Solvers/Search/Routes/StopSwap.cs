namespace Ipdsp.Solvers.Search;

/// <summary>
/// Two near customers change tours, and each takes the cheapest gap of its new one (SWAP*, Vidal 2022). The partner is chosen to
/// fit, which in a tight packing greedy insertion does only by luck.
/// </summary>
internal sealed class StopSwap(SearchGraph graph, RoutePlan plan, GreedyInsertion insertion, Rng rng)
{
    // So many partners are drawn from so many nearest. More fit better, and lie further out of the way.
    private const int PartnersCompared = 8;
    private const int Reach = 32;

    // A guess at the detours, as a share of the way between the two.
    private const double DetourShare = 0.3;

    /// <summary>Changes the plan, if a partner is found with whom the limits would not cost more than is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double allowance)
    {
        var (neighbours, index, partner, least) = (graph.Neighbours[node], plan.TripOf[node], 0, allowance);
        ref var order = ref graph.Orders[node];
        for (var tries = Math.Min(neighbours.Length, PartnersCompared); tries > 0; tries--)
        {
            var other = neighbours[rng.Next(Math.Min(neighbours.Length, Reach))];
            if (plan.TripOf[other] is var otherIndex and not WorkingPlan.Nowhere && otherIndex != index)
            {
                ref var theirs = ref graph.Orders[other];
                var (demand, processing) = (theirs.Demand - order.Demand, theirs.Processing - order.Processing);
                var price = Added(plan[index], demand, processing) + Added(plan[otherIndex], -demand, -processing)
                    + (DetourShare * graph.Cost(node, other));
                (partner, least) = price < least ? (other, price) : (partner, least);
            }
        }

        if (partner == 0)
        {
            return false;
        }

        var partnerIndex = plan.TripOf[partner];
        plan.Remove(index, StopString.Whole(plan[index].Stops.IndexOf(node), 1));
        plan.Remove(partnerIndex, StopString.Whole(plan[partnerIndex].Stops.IndexOf(partner), 1));
        insertion.InsertInto(partnerIndex, node);
        insertion.InsertInto(index, partner);
        return true;
    }

    // As if the first stop stayed the first and the oldest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Added(Tour tour, double demand, double processing) =>
        (plan.Penalised.PerOverload * (double.MaxNative(0, tour.Load + demand - graph.Capacity) - tour.Overload))
        + (tour.Ages is not { } ages ? 0
            : plan.Penalised.PerStaleness * double.MaxNative(-tour.Staleness, ages.Lead + processing - ages.SpareWait));
}
