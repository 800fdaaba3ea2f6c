using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>Finds when a changed trip should be loaded, and about how much the batches would then fall short.</summary>
internal sealed class StartPricing(TimeSegment[] at, Departures departures, Bookings bookings)
{
    // Each later start that is tried takes a pass over the trip, and makes its other goods older.
    private const int LaterStarts = 2;

    private static readonly Insertion Nothing = new(Order: 0, Gap: -1, 0, 0);

    /// <param name="trip">Its stops, but for the extra one.</param>
    /// <param name="extra">One more stop, if any.</param>
    /// <param name="around">The turns before it and after it on its vehicle.</param>
    /// <param name="time">With the extra stop, from the start of its loading.</param>
    /// <param name="loading">How long that takes.</param>
    /// <param name="wish">When it would start otherwise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Start, double Lack) Best(
        Itinerary trip, in Insertion? extra, (Turn Before, Turn After) around, in TimeSegment time, double loading, double wish)
    {
        var (more, (before, after), first) = (extra ?? Nothing, around, trip.Gaps[0]);
        var (from, by) =
            (MaxNative(before.Now.Ends, time.StartFrom), MinNative(time.StartBy, after.Now.Needed.By - time.Duration));
        var free = before.Trip is { } earlier ? departures[earlier].Back : 0;
        wish = MaxNative(wish, more.Gap == 0
            ? departures.WaitFree(more.Order, more.WayIn, loading)
            : departures.WaitFree(first.To, first.Time, loading));
        var start = MaxNative(from, MinNative(MaxNative(wish, free), by));
        var best = (Start: start, Lack: PositiveInfinity);
        for (var tries = 0; tries <= LaterStarts && best.Lack > 0; tries++)
        {
            var lack = Lack(trip, more, start, loading, out var lacking);
            lack += start < free ? Shifted(before.Trip!, start - free) : 0;
            lack += after.Trip is { } next && time.EndAfter(start) - departures[next].Start is > 0 and var delay
                ? Shifted(next, delay)
                : 0;
            best = lack < best.Lack ? (start, lack) : best;
            if (lacking.Order == 0
                || bookings.NextSupply(lacking.Order, lacking.Booking) is var later && !(later > start && later <= by))
            {
                break;
            }

            start = later;
        }

        return best;
    }

    private double Shifted(WorkingTrip trip, double by) =>
        Lack(trip.Itinerary, Nothing, departures[trip].Start + by, departures[trip].Loading, out _);

    // Also gives the first order that lacks anything and is new to the trip; its place is 0 if there is none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Lack(
        Itinerary trip, in Insertion extra, double start, double loading, out (int Order, Booking Booking) lacking)
    {
        var gaps = trip.Gaps;
        var plant = trip.Profile.Plant;
        (var clock, var lack, lacking) = (start + loading, 0.0, default);
        for (var index = 0; index < gaps.Length; index++)
        {
            var (leg, order) = (gaps[index].Time, gaps[index].To);
            if (index == extra.Gap)
            {
                (clock, leg) = (MaxNative(clock + extra.WayIn, at[extra.Order].EndFrom), extra.WayOut);
                Visit(extra.Order, new(start, clock, plant), ref lack, ref lacking);
            }

            if (index < trip.Count)
            {
                Visit(order, new(start, clock = MaxNative(clock + leg, at[order].EndFrom), plant), ref lack, ref lacking);
            }
        }

        return lack;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int order, Booking booking, ref double lack, ref (int Order, Booking Booking) lacking)
    {
        if (bookings.Lack(order, booking) is > 0 and var own)
        {
            lack += own;
            lacking = lacking.Order == 0 && !bookings[order].IsMade ? (order, booking) : lacking;
        }
    }
}
