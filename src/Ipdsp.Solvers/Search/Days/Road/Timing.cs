using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Keeps every trip's soonest times and its deadline up to date, by turns with production. A change goes on through the trips
/// only as far as it alters them.
/// </summary>
internal sealed class Timing(DayModel model, ChangeLog log, IProduction? production)
{
    /// <summary>What a trip with these times asks of its start, given what is asked of its end and by production.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Deadline Needs(in TimeSegment time, Deadline after, Deadline supply) => new(
        MinNative(MinNative(time.StartBy, after.By - time.Duration), supply.By),
        MaxNative(time.Duration + after.Remains, supply.Remains));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        while (log.Heads.TryDequeue(out var trip))
        {
            trip.AwaitsHead = false;
            if (trip.Vehicle is { } vehicle)
            {
                var time = trip.Itinerary.Time(vehicle.Type.Loading);
                var soonest = MaxNative(trip.Now.Before.Now.Ends, time.StartFrom);
                var (start, rank) = production?.SettleHead(trip, soonest) ?? (soonest, -1);
                log.SetHead(trip, start, time.EndAfter(start), rank);
            }
        }

        while (log.Tails.TryDequeue(out var trip))
        {
            trip.AwaitsTail = false;
            if (trip.Vehicle is { } vehicle)
            {
                var needed = Needs(trip.Itinerary.Time(vehicle.Type.Loading), trip.Now.After.Now.Needed, Deadline.None);
                needed = model.IsMakespan ? needed : needed with { Remains = 0 };
                log.SetTail(trip, production?.SettleTail(trip, needed) ?? needed);
            }
        }
    }

    /// <summary>Whether the trips that this step has touched keep their times, the limits on whole duties apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds()
    {
        Settle();
        foreach (var turn in log.Turns)
        {
            if (turn is WorkingTrip { Vehicle.Type: var type } trip
                && !(trip.Now.Starts <= trip.Itinerary.Time(type.Loading).StartBy && trip.Now.Ends <= type.Until
                    && production?.Holds(trip) != false))
            {
                return false;
            }
        }

        return true;
    }
}
