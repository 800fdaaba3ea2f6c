using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>A trip's stops, with what it takes to price and to time one more in constant time.</summary>
internal sealed class Itinerary(DayModel model)
{
    private int[] stops = [];
    private Gap[] gaps = new Gap[1];

    public int Plant { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Stops => stops.AsSpan(0, Count);

    /// <summary>The leg to each stop, and the one home.</summary>
    public ReadOnlySpan<Gap> Gaps => gaps.AsSpan(0, Count + 1);

    /// <summary>From the departure to the return.</summary>
    public TimeSegment Road { get; private set; }

    public LoadSegment Load { get; private set; }

    /// <summary>What its orders add to the loading.</summary>
    public double Loading { get; private set; }

    /// <summary>The soonest that all its goods can be there, were the lines free.</summary>
    public double GoodsFrom { get; private set; }

    /// <summary>Before the cost factor. A missing road adds nothing, since it breaks the times.</summary>
    public double Travel { get; private set; }

    /// <summary>Known only where duties are limited.</summary>
    public DutyUse Use { get; private set; }

    /// <summary>From the start of its loading, of which the vehicle's own part takes so long, to its return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Time(double loading) => model.Timer.Loaded(Road, Loading + loading, GoodsFrom);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(int plant, ReadOnlySpan<int> assigned)
    {
        if (assigned.Length > stops.Length)
        {
            (stops, gaps) = (new int[(2 * assigned.Length) - 1], new Gap[2 * assigned.Length]);
        }

        assigned.CopyTo(stops);
        (Plant, Count) = (plant, assigned.Length);
        var (problem, at, from) = (model.Problem, model.Timer.At, plant);
        var (road, load, travel, loading, goodsFrom) = (TimeSegment.AtPlant, default(LoadSegment), 0.0, 0.0, 0.0);
        var legs = gaps.AsSpan(0, assigned.Length + 1);
        for (var index = 0; index < legs.Length; index++)
        {
            var to = index < assigned.Length ? assigned[index] : plant;
            var (cost, time) = (model.Cost(from, to), problem.Time(from, to));
            ref var gap = ref legs[index];
            ref var order = ref model.Orders[to];
            (gap.From, gap.To, gap.Cost, gap.Time, gap.Before) = (from, to, cost, time, road);
            (road, load, from) = (road.Then(time, at[to]), load + order.Demand, to);
            (loading, goodsFrom) = (loading + order.Loading, MaxNative(goodsFrom, order.MadeFrom));
            travel += IsFinite(cost) ? cost : 0;
        }

        (Road, Load, Travel, Loading, GoodsFrom) = (road, load, travel, loading, goodsFrom);
        Use = model.LimitsDuties ? DutyUse.OfTrip(problem, plant, assigned) : default;
        var rest = TimeSegment.AtPlant;
        for (var index = legs.Length - 1; index >= 0; index--)
        {
            ref var gap = ref legs[index];
            gap.After = rest;
            rest = at[gap.From].Then(gap.Time, rest);
        }
    }

    /// <summary>
    /// The gaps that a stop with this window could go into, if the trip leaves then and the stop may ride so long. The times only
    /// grow along a trip, so each end is found by halving.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) GapsBetween(double opens, double closes, double leaves, double longestRide)
    {
        var (legs, first, last, longest) = (gaps, 0, 0, MinNative(longestRide, closes - leaves));
        for (var width = Count + 1; width > 1; width -= width / 2)
        {
            var half = width / 2;
            first += half & -(legs[first + half - 1].After.StartBy < opens ? 1 : 0);
            ref var before = ref legs[last + half].Before;
            last += half & -((before.EndFrom <= closes ? 1 : 0) & (before.Duration <= longest ? 1 : 0));
        }

        return (first, last + 1);
    }

    /// <summary>One leg, into which a stop may go.</summary>
    internal struct Gap
    {
        public int From, To;

        public double Cost, Time;

        /// <summary>From the departure to its beginning, and from its end to the return.</summary>
        public TimeSegment Before, After;
    }
}
