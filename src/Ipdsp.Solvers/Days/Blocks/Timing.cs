using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Keeps every trip's head and tail up to date. A change goes on through the trips only as far as it alters them.
/// </summary>
internal sealed class Timing(BlockModel model, Journal journal)
{
    private const int MostDutyRounds = 8;

    private readonly Queue<BlockTrip> heads = new();
    private readonly Queue<BlockTrip> tails = new();
    private readonly List<Vehicle> heldBack = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Outdate(BlockTrip trip)
    {
        OutdateHead(trip);
        OutdateTail(trip);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        while (heads.TryDequeue(out var trip))
        {
            trip.AwaitsHead = false;
            SettleHead(trip);
        }

        while (tails.TryDequeue(out var trip))
        {
            trip.AwaitsTail = false;
            SettleTail(trip);
        }
    }

    /// <summary>Whether the trips that this step has touched keep their times, the longest duties apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds()
    {
        Settle();
        foreach (var trip in journal.Trips)
        {
            if (!trip.IsEnd && trip.Now.Vehicle is { Type: var type }
                && !trip.Itinerary.Summary.Fits(trip.Now.Head, type.Loading, double.PositiveInfinity, type.Until, model.Slop))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether no duty need be too long. A vehicle that starts later may hold up a line, and through it any other vehicle, so the
    /// starts are put off until they settle.
    /// </summary>
    public bool KeepsDuties(List<Vehicle> vehicles)
    {
        var (isSettled, holds) = (false, true);
        for (var round = 0; round < MostDutyRounds && holds && !isSettled; round++)
        {
            isSettled = true;
            foreach (var vehicle in vehicles)
            {
                if (!vehicle.IsIdle && vehicle.Back - vehicle.Type.MaxDuration is var start
                    && start > vehicle.End.Now.Head.Back + model.Slop)
                {
                    Start(vehicle, start);
                    heldBack.Add(vehicle);
                    isSettled = false;
                }
            }

            holds = isSettled || Holds();
        }

        heldBack.ForEach(vehicle => Start(vehicle, vehicle.Type.From));
        heldBack.Clear();
        Settle();
        return isSettled;
    }

    /// <summary>What a duty needs at least with a trip between two others, were there no other vehicle.</summary>
    public static double LeastDuty(in TripSummary trip, in Head head, BlockTrip before, BlockTrip after, in Tail nextMade)
    {
        var loading = before.Now.Vehicle!.Type.Loading;
        var (busy, back) = (loading + trip.Loading + trip.Lasts, head.Back);
        var tail = trip.Latest(nextMade, after.Now.Tail, loading);
        for (; !after.IsEnd; after = after.Now.After)
        {
            ref readonly var later = ref after.Itinerary.Summary;
            busy += loading + later.Loading + later.Lasts;
            back = later.Soonest(after.Now.MadeBefore.Now.Head.Made, back, loading).Back;
        }

        for (; !before.IsEnd; before = before.Now.Before)
        {
            ref readonly var earlier = ref before.Itinerary.Summary;
            busy += loading + earlier.Loading + earlier.Lasts;
            tail = earlier.Latest(before.Now.MadeAfter.Now.Tail, tail, loading);
        }

        return Math.Max(busy, back - tail.VehicleNeeded);
    }

    // Math.BitIncrement would do, but is a call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Above(double rank) => rank + 1e-9 + (1e-15 * Math.Abs(rank));

    private void Start(Vehicle vehicle, double time)
    {
        journal.Change(vehicle.End).Head = new(0, 0, time);
        OutdateHead(vehicle.End.Now.After);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OutdateHead(BlockTrip trip)
    {
        if (!trip.IsEnd && !trip.AwaitsHead)
        {
            trip.AwaitsHead = true;
            heads.Enqueue(trip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OutdateTail(BlockTrip trip)
    {
        if (!trip.IsEnd && !trip.AwaitsTail)
        {
            trip.AwaitsTail = true;
            tails.Enqueue(trip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleHead(BlockTrip trip)
    {
        ref var now = ref trip.Now;
        if (now.Vehicle is null)
        {
            return;
        }

        ref var made = ref now.MadeBefore.Now;
        var head = trip.Itinerary.Summary.Soonest(made.Head.Made, now.Before.Now.Head.Back, now.Vehicle.Type.Loading);
        var rank = model.Lines == 0 ? 0
            : double.MaxNative(head.Made, Above(double.MaxNative(made.Rank, now.Before.Now.Rank)));
        if (!head.Made.Equals(now.Head.Made) || !rank.Equals(now.Rank))
        {
            OutdateHead(now.MadeAfter);
        }

        if (!head.Back.Equals(now.Head.Back) || !rank.Equals(now.Rank))
        {
            OutdateHead(now.After);
        }

        journal.Change(trip);
        (now.Head, now.Rank) = (head, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleTail(BlockTrip trip)
    {
        ref var now = ref trip.Now;
        if (now.Vehicle is null)
        {
            return;
        }

        var tail = trip.Itinerary.Summary.Latest(now.MadeAfter.Now.Tail, now.After.Now.Tail, now.Vehicle.Type.Loading);
        tail = model.IsMakespan ? tail : tail with { AfterLine = 0, AfterVehicle = 0 };
        if (!tail.LineNeeded.Equals(now.Tail.LineNeeded) || !tail.AfterLine.Equals(now.Tail.AfterLine))
        {
            OutdateTail(now.MadeBefore);
        }

        if (!tail.VehicleNeeded.Equals(now.Tail.VehicleNeeded) || !tail.AfterVehicle.Equals(now.Tail.AfterVehicle))
        {
            OutdateTail(now.Before);
        }

        journal.Change(trip).Tail = tail;
    }
}
