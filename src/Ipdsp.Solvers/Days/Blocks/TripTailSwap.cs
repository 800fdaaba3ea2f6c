using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;
using static System.Double;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Makes two neighbours consecutive by exchanging the ends of their trips (2-opt*). Strings are too short for that. Where there
/// are no windows and the roads are the same both ways, it also reverses stops, within a trip (2-opt) or between two.
/// </summary>
internal sealed class TripTailSwap(BlockModel model, BlockPlan plan, Rng rng)
{
    private const int NeighboursTried = 16;

    private readonly bool mayReverse = model.IsSymmetric && !model.Problem.Uses(Rules.Window);
    private readonly Splicer splicer = new(model.Problem.Nodes);

    /// <summary>Changes the plan, if the neighbour drawn is promising. The rules must be checked after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double longestDetour)
    {
        var neighbours = model.Neighbours[node];
        var neighbour = neighbours.Length == 0 ? node : neighbours[rng.Next(Math.Min(neighbours.Length, NeighboursTried))];
        if (plan.TripOf[node] is not { } one || plan.TripOf[neighbour] is not { } other || (one == other && !mayReverse))
        {
            return false;
        }

        // Each trip is cut at a gap beside its order. On the same side of both, heads join heads; otherwise heads join tails.
        var (side, headToHead) = (rng.Next(2), one == other || (mayReverse && rng.Next(2) == 0));
        ReadOnlySpan<int> mine = one.Itinerary.Stops, theirs = other.Itinerary.Stops;
        var (myCut, theirCut) = (mine.IndexOf(node) + side, theirs.IndexOf(neighbour) + (headToHead ? side : 1 - side));
        ref readonly var myGap = ref one.Itinerary.Gaps[myCut];
        ref readonly var theirGap = ref other.Itinerary.Gaps[theirCut];
        var joins = headToHead
            ? model.Cost(myGap.From, theirGap.From) + model.Cost(myGap.To, theirGap.To)
            : model.Cost(myGap.From, theirGap.To) + model.Cost(theirGap.From, myGap.To);
        if (!(one.Now.Vehicle!.Type.CostFactor * (joins - myGap.Cost - theirGap.Cost) <= longestDetour))
        {
            return false;
        }

        return one == other
            ? Reverse(one, Math.Min(myCut, theirCut), Math.Max(myCut, theirCut))
            : (headToHead || (Meets(one, myGap, theirGap) && Meets(other, theirGap, myGap)))
                && Exchange(one, myCut, other, theirCut, headToHead);
    }

    private bool Reverse(BlockTrip trip, int from, int to)
    {
        if (to - from < 3)
        {
            return false;
        }

        plan.Assign(trip, splicer.Reversed(trip.Itinerary.Stops, from, to));
        return true;
    }

    // Each of the new trips goes on the vehicle that it fits better.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(BlockTrip one, int myCut, BlockTrip other, int theirCut, bool headToHead)
    {
        splicer.Cross(one.Itinerary.Stops, myCut, other.Itinerary.Stops, theirCut, headToHead, out var joined, out var rest);
        var overload = Overload(one, joined) + Overload(other, rest);
        if (mayReverse && Overload(one, rest) + Overload(other, joined) is var crossed && crossed < overload)
        {
            (one, other, overload) = (other, one, crossed);
        }

        if (overload > 1)
        {
            return false;
        }

        plan.Assign(one, joined);
        plan.Assign(other, rest);
        return true;
    }

    private double Overload(BlockTrip trip, ReadOnlySpan<int> stops) =>
        model.Overload(model.Problem.LoadOf(stops), trip.Now.Vehicle!.Type);

    // Whether a trip that is driven up to one gap is in time for the windows after another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meets(BlockTrip trip, in Itinerary.Gap head, in Itinerary.Gap tail) =>
        MaxNative(head.Forced, trip.Now.Head.Leaves + head.Offset) + model.Problem.Time(head.From, tail.To)
            <= tail.Closes + model.Slop;
}
