using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Keeps every trip's soonest times and its deadline up to date, by turns with production. A change goes on through the trips
/// only as far as it alters them.
/// </summary>
internal sealed class Timing(DayModel model, ChangeLog log, WorkingTrip[] trips, IProduction? production, DutyTimes? duties)
{
    /// <summary>What a trip with these times asks of its start, given what is asked of its end and by production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Deadline Needs(in TimeSegment time, Deadline after, Deadline supply) => new(
        MinNative(MinNative(time.StartBy, after.By - time.Duration), supply.By),
        MaxNative(time.Duration + after.Remains, supply.Remains));

    /// <summary>False if all was up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Settle()
    {
        if (log.Heads.IsEmpty && log.Tails.IsEmpty)
        {
            return false;
        }

        SettleHeads();
        SettleTails();
        return true;
    }

    /// <summary>Whether the trips that this step has touched keep their times, the limits on whole duties apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds()
    {
        Settle();
        foreach (var change in log.Retimed)
        {
            if (change.Turn is WorkingTrip { Ring: not null } trip
                && !(trip.Now.Starts <= trip.Now.Needed.By && trip.Now.Ends <= trip.After.Now.Needed.By))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleHeads()
    {
        while (log.Heads.TryTake(out var index))
        {
            if (trips[index] is { Vehicle: { } vehicle } trip)
            {
                var time = trip.Itinerary.Time(vehicle.Type.Loading);
                var soonest = MaxNative(trip.Before.Now.Ends, time.StartFrom);
                var (start, rank) = production?.SettleHead(trip, soonest) ?? (soonest, -1);
                log.SetHead(trip, start, time.EndAfter(start), rank);
                duties?.Outdate(vehicle);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleTails()
    {
        while (log.Tails.TryTake(out var index))
        {
            if (trips[index] is { Vehicle: { } vehicle } trip)
            {
                var needed = Needs(trip.Itinerary.Time(vehicle.Type.Loading), trip.After.Now.Needed, Deadline.None);
                needed = model.IsMakespan ? needed : needed with { Remains = 0 };
                log.SetTail(trip, production?.SettleTail(trip, needed) ?? needed);
                duties?.Outdate(vehicle);
            }
        }
    }
}
