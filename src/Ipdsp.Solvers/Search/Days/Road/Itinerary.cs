using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>A trip's stops, with what it takes to price and to time one more in constant time.</summary>
/// <param name="model">The day.</param>
/// <param name="at">By place: the segment of that stop alone.</param>
internal sealed class Itinerary(DayModel model, TimeSegment[] at)
{
    private int[] stops = [];
    private Gap[] gaps = new Gap[1];

    // By gap, on a day with pickups: the most that is aboard up to its end, and from its beginning on.
    private (LoadSegment Before, LoadSegment After)[] peaks = [];

    public Profile Profile { get; private set; } = model.Problem.Profiles[0];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Stops => stops.AsSpan(0, Count);

    /// <summary>The leg to each stop, and the one home.</summary>
    public ReadOnlySpan<Gap> Gaps => gaps.AsSpan(0, Count + 1);

    /// <summary>From the departure to the return.</summary>
    public TimeSegment Road { get; private set; }

    /// <summary>The most that is aboard on any leg.</summary>
    public LoadSegment Load { get; private set; }

    /// <summary>The types that may not make it.</summary>
    public Bar Barred { get; private set; }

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

    /// <summary>The same with a break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Time(double loading, in Rest rest)
    {
        ref readonly var gap = ref gaps[rest.Gap];
        var service = model.Problem.Service[gap.From];
        var road = gap.Before.Then(service, TimeSegment.AtPlant with { StartBy = rest.BeginsBy })
            .Then(gap.Time - service + rest.Duration, TimeSegment.AtPlant with { EndFrom = rest.EndsFrom })
            .Then(0, gap.After);
        return model.Timer.Loaded(road, Loading + loading, GoodsFrom);
    }

    /// <summary>On a day with pickups, its <see cref="Load"/> with an order in a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LoadSegment LoadWith(int order, int gap) =>
        LoadSegment.Max(peaks[gap].Before + model.Orders[order].Demand, peaks[gap].After + model.Problem.Pickups[order]);

    /// <summary>Takes the stops of another, and one more.</summary>
    public void Assign(Itinerary other, in Insertion extra)
    {
        Reserve(other.Count + 1);
        other.Stops[..extra.Gap].CopyTo(stops);
        other.Stops[extra.Gap..].CopyTo(stops.AsSpan(extra.Gap + 1));
        stops[extra.Gap] = extra.Order;
        Assign(other.Profile, stops.AsSpan(0, other.Count + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(Profile profile, ReadOnlySpan<int> assigned)
    {
        Reserve(assigned.Length);
        assigned.CopyTo(stops);
        if (profile != Profile)
        {
            Profile = profile;
        }

        Count = assigned.Length;
        var (problem, segments, plant, pace) = (model.Problem, at, profile.Plant, profile.Pace);
        var from = plant;
        var (road, load, travel, loading, goodsFrom) = (TimeSegment.AtPlant, default(LoadSegment), 0.0, 0.0, 0.0);
        var legs = gaps.AsSpan(0, assigned.Length + 1);
        for (var index = 0; index < legs.Length; index++)
        {
            var to = index < assigned.Length ? assigned[index] : plant;
            var (cost, time) = (model.Cost(from, to), problem.Time(from, to, pace));
            ref var gap = ref legs[index];
            ref var order = ref model.Orders[to];
            (gap.From, gap.To, gap.Cost, gap.Time, gap.Before) = (from, to, cost, time, road);
            (road, load, from) = (road.Then(time, segments[to]), load + order.Demand, to);
            (loading, goodsFrom) = (loading + order.Loading, MaxNative(goodsFrom, order.MadeFrom));
            travel += IsFinite(cost) ? cost : 0;
        }

        (Road, Load, Travel, Loading, GoodsFrom) = (road, load, travel, loading, goodsFrom);
        Use = model.LimitsDuties ? DutyUse.OfTrip(problem, profile, assigned) : default;
        if (model.HasRulesOnGoods)
        {
            NoteGoods();
        }

        var rest = TimeSegment.AtPlant;
        for (var index = legs.Length - 1; index >= 0; index--)
        {
            ref var gap = ref legs[index];
            gap.After = rest;
            rest = segments[gap.From].Then(gap.Time, rest);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > stops.Length)
        {
            (stops, gaps) = (new int[(2 * count) - 1], new Gap[2 * count]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteGoods()
    {
        Barred = model.Problem.BarredBy(Stops);
        if (model.Problem.Pickups is not [_, ..] pickups)
        {
            return;
        }

        // First what is still to be delivered on each leg, and then with what has been collected.
        peaks = peaks.Length < gaps.Length ? new (LoadSegment, LoadSegment)[gaps.Length] : peaks;
        peaks[Count].After = default;
        for (var gap = Count - 1; gap >= 0; gap--)
        {
            peaks[gap].After = peaks[gap + 1].After + model.Orders[stops[gap]].Demand;
        }

        var (collected, most) = (default(LoadSegment), default(LoadSegment));
        for (var gap = 0; gap <= Count; gap++)
        {
            peaks[gap].After += collected += pickups[gaps[gap].From];
            peaks[gap].Before = most = LoadSegment.Max(most, peaks[gap].After);
        }

        for (var gap = Count - 1; gap >= 0; gap--)
        {
            peaks[gap].After = LoadSegment.Max(peaks[gap].After, peaks[gap + 1].After);
        }

        Load = most;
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
