using System.Runtime.CompilerServices;
using static System.Double;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>A trip's stops, with what it takes to price one more and to test it against the windows in constant time.</summary>
internal sealed class Itinerary(BlockModel model, Summariser summariser)
{
    private int[] nodes = new int[8];
    private Gap[] gaps = new Gap[9];
    private TripSummary summary;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Stops => nodes.AsSpan(0, Count);

    /// <summary>The leg to each stop, and the one home.</summary>
    public ReadOnlySpan<Gap> Gaps => gaps.AsSpan(0, Count + 1);

    public ref readonly TripSummary Summary => ref summary;

    public LoadSegment Load { get; private set; }

    /// <summary>Before the cost factor. A missing road adds nothing, since it breaks the summary.</summary>
    public double Travel { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<int> stops)
    {
        if (stops.Length > nodes.Length)
        {
            (nodes, gaps) = (new int[2 * stops.Length], new Gap[(2 * stops.Length) + 1]);
        }

        stops.CopyTo(nodes);
        Count = stops.Length;
        var (problem, orders, load, travel, offset, forced, at) =
            (model.Problem, model.Orders, default(LoadSegment), 0.0, 0.0, 0.0, 0);
        var (loading, release, meets) = (0.0, 0.0, true);
        var legs = gaps.AsSpan(0, stops.Length + 1);
        for (var index = 0; index < legs.Length; index++)
        {
            var node = index < stops.Length ? stops[index] : 0;
            var (cost, time) = (model.Cost(at, node), problem.Time(at, node));
            ref var gap = ref legs[index];
            (gap.From, gap.To, gap.Cost, gap.Time, gap.Offset, gap.Forced) = (at, node, cost, time, offset, forced);
            ref var order = ref orders[node];
            load += order.Demand;
            travel += IsFinite(cost) ? cost : 0;
            (loading, release) = (loading + order.Loading, MaxNative(release, order.Release));
            (offset, forced, at) = (offset + time, MaxNative(forced + time, order.Opens), node);
            meets &= forced <= order.Closes + model.Slop;
        }

        var (closes, remains) = (PositiveInfinity, 0.0);
        for (var index = legs.Length - 1; index >= 0; index--)
        {
            ref var gap = ref legs[index];
            (gap.Closes, gap.Remains) = (closes, remains);
            (closes, remains) = (MinNative(closes - gap.Time, orders[gap.From].Closes), remains + gap.Time);
        }

        (Load, Travel) = (load, travel);
        summary = !model.IsRoutingAlone || !IsFinite(offset) ? summariser.Of(stops) : new TripSummary
        {
            Loading = loading,
            MostLoading = PositiveInfinity,
            Slack = PositiveInfinity,
            LoadFrom = release,
            BackFrom = forced,
            LeaveBy = meets ? closes : NegativeInfinity,
            Lasts = offset,
        };
    }

    /// <summary>
    /// The gaps that a stop with this window could go into, if the trip leaves then and the stop may ride so long. The times only
    /// grow along a trip, so each end is found by halving.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) GapsBetween(double opens, double closes, double leaves, double longestRide)
    {
        var (legs, first, last, latestOffset) = (gaps, 0, 0, MinNative(longestRide, closes - leaves));
        for (var width = Count + 1; width > 1; width -= width / 2)
        {
            var half = width / 2;
            first += half & -(legs[first + half - 1].Closes < opens ? 1 : 0);
            ref var gap = ref legs[last + half];
            last += half & -((gap.Forced <= closes ? 1 : 0) & (gap.Offset <= latestOffset ? 1 : 0));
        }

        return (first, last + 1);
    }

    /// <summary>One leg, into which a stop may go.</summary>
    internal struct Gap
    {
        public int From, To;

        public double Cost, Time;

        /// <summary>
        /// The handover before it: so long after the departure without waiting, and no sooner than this by the windows.
        /// </summary>
        public double Offset, Forced;

        /// <summary>The handover after it: no later than this by the windows, and so long before the return.</summary>
        public double Closes, Remains;
    }
}
