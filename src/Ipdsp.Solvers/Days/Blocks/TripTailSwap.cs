using System.Runtime.CompilerServices;
using static System.Double;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Makes two neighbours consecutive by exchanging the ends of their trips (2-opt*). Strings are too short for that.
/// </summary>
internal sealed class TripTailSwap(BlockModel model, BlockPlan plan, Rng rng)
{
    private const int NeighboursTried = 16;

    private readonly int[] first = new int[model.Problem.Nodes];
    private readonly int[] second = new int[model.Problem.Nodes];

    /// <summary>Changes the plan, if the neighbour drawn is promising. The rules must be checked after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAt(int node, double longestDetour)
    {
        var neighbours = model.Neighbours[node];
        var neighbour = neighbours.Length == 0 ? node : neighbours[rng.Next(Math.Min(neighbours.Length, NeighboursTried))];
        if (plan.TripOf[node] is not { } one || plan.TripOf[neighbour] is not { } other || one == other)
        {
            return false;
        }

        var side = rng.Next(2);
        ReadOnlySpan<int> mine = one.Itinerary.Stops, theirs = other.Itinerary.Stops;
        var (myCut, theirCut) = (mine.IndexOf(node) + side, theirs.IndexOf(neighbour) + 1 - side);
        ref readonly var myGap = ref one.Itinerary.Gaps[myCut];
        ref readonly var theirGap = ref other.Itinerary.Gaps[theirCut];
        var detour = model.Cost(myGap.From, theirGap.To) + model.Cost(theirGap.From, myGap.To) - myGap.Cost - theirGap.Cost;
        if (!(one.Now.Vehicle!.Type.CostFactor * detour <= longestDetour)
            || !Meets(one, myGap, theirGap) || !Meets(other, theirGap, myGap))
        {
            return false;
        }

        var joined = Join(first, mine[..myCut], theirs[theirCut..]);
        var rest = Join(second, theirs[..theirCut], mine[myCut..]);
        if (Overload(one, joined) + Overload(other, rest) > 1)
        {
            return false;
        }

        plan.Assign(one, joined);
        plan.Assign(other, rest);
        return true;
    }

    private static Span<int> Join(int[] buffer, ReadOnlySpan<int> head, ReadOnlySpan<int> tail)
    {
        head.CopyTo(buffer);
        tail.CopyTo(buffer.AsSpan(head.Length));
        return buffer.AsSpan(0, head.Length + tail.Length);
    }

    private double Overload(BlockTrip trip, ReadOnlySpan<int> stops) =>
        model.Overload(model.Problem.LoadOf(stops), trip.Now.Vehicle!.Type);

    // Whether a trip that is driven up to one gap is in time for the windows after another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meets(BlockTrip trip, in Itinerary.Gap head, in Itinerary.Gap tail) =>
        MaxNative(head.Forced, trip.Now.Head.Leaves + head.Offset) + model.Problem.Time(head.From, tail.To)
            <= tail.Closes + model.Slop;
}
