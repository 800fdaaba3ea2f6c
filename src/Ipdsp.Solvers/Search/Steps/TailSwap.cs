namespace Ipdsp.Solvers.Search;

/// <summary>
/// Makes two neighbours consecutive by exchanging the ends of their trips (2-opt*), or by reversing the stretch between
/// them (2-opt). Strings are too short to move that many stops at once.
/// </summary>
internal sealed class TailSwap(WorkingPlan plan, Rng rng)
{
    // A leg to an order that is further down the list is seldom in a good plan.
    private const int NeighboursTried = 16;

    // Fewer stops than this change places by a string removal too.
    private const int FewestReversed = 3;

    private readonly Splicer splicer = new(plan.TripOf.Length);

    /// <summary>Changes the plan, if the neighbour drawn gives a promising exchange.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int order, double longestDetour)
    {
        var neighbours = plan.Neighbours[order];
        if (neighbours.Length == 0)
        {
            return false;
        }

        var neighbour = neighbours[rng.Next(Math.Min(neighbours.Length, NeighboursTried))];
        var (one, other) = (plan.TripOf[order], plan.TripOf[neighbour]);
        if (one == WorkingPlan.Nowhere || other == WorkingPlan.Nowhere || (one == other && !plan.MayReverse))
        {
            return false;
        }

        // Each trip is cut at a gap beside its order. On the same side of both, heads join heads; otherwise heads join tails.
        var side = rng.Next(2);
        var otherSide = plan.MayReverse ? rng.Next(2) : 1 - side;
        ReadOnlySpan<int> mine = plan.StopsOf(one), theirs = plan.StopsOf(other);
        var (myCut, theirCut) = (mine.IndexOf(order) + side, theirs.IndexOf(neighbour) + otherSide);
        var (myLeg, theirLeg) = (plan.LegOf(one, myCut), plan.LegOf(other, theirCut));
        var headToHead = one == other || side == otherSide;
        var joins = headToHead
            ? plan.Cost(myLeg.From, theirLeg.From) + plan.Cost(myLeg.To, theirLeg.To)
            : plan.Cost(myLeg.From, theirLeg.To) + plan.Cost(theirLeg.From, myLeg.To);
        if (!(plan.CostFactor(one) * (joins - myLeg.Cost - theirLeg.Cost) <= longestDetour))
        {
            return false;
        }

        if (one == other)
        {
            return Reverse(one, Math.Min(myCut, theirCut), Math.Max(myCut, theirCut));
        }

        splicer.Cross(mine, myCut, theirs, theirCut, headToHead, out var joined, out var rest);
        return plan.TryAssign(one, joined, other, rest);
    }

    private bool Reverse(int trip, int from, int to)
    {
        if (to - from < FewestReversed)
        {
            return false;
        }

        plan.Assign(trip, splicer.Reversed(plan.StopsOf(trip), from, to));
        return true;
    }
}
