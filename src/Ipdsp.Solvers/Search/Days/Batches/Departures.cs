using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// When each trip is loaded. The road knows between which times that may be. A later start has more batches to draw on, and a
/// sooner one fresher goods, so each trip has a wish, which it keeps as nearly as its vehicle's duty allows.
/// </summary>
internal sealed class Departures(DayModel model, ChangeLog log, TimeSegment[] at, Bookings bookings)
{
    private readonly Times[] times = new Times[model.Problem.Nodes];
    private readonly List<(int Trip, Times Was)> saved = [];
    private readonly List<WorkingTrip> outdated = [];

    // Then the duties are timed elsewhere, and it only books them.
    private readonly bool follows = model.Problem.Uses(DutyTimes.Needed);

    public ref readonly Times this[WorkingTrip trip] => ref times[trip.Index];

    /// <summary>To start sooner than this only has the vehicle wait at its first door.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WaitFree(int first, double leg, double loading) => at[first].EndFrom - leg - loading;

    /// <summary>Its duty must be timed again; and if its stops are others, they must be booked again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Outdate(WorkingTrip trip, bool hasOtherStops = false)
    {
        ref var now = ref Edit(trip);
        if (!now.IsOutdated && !follows)
        {
            outdated.Add(trip);
        }

        (now.IsOutdated, now.Start) = (!follows, hasOtherStops ? NaN : now.Start);
    }

    public void Wish(WorkingTrip trip, double start)
    {
        Outdate(trip);
        times[trip.Index].Wish = start;
        if (follows)
        {
            log.Heads.Add(trip);
        }
    }

    /// <summary>Has a trip's duty timed in another way; see <see cref="Search.Wish.Variant"/>.</summary>
    public void Vary(WorkingTrip trip, int variant)
    {
        var first = trip.Vehicle!.After.Trip!;
        Edit(first).Variant = variant;
        log.Heads.Add(first);
    }

    /// <summary>Books a trip at the times of its duty.</summary>
    public void Follow(WorkingTrip trip, double start, double back, in Rest rest)
    {
        ref var now = ref Edit(trip);
        (now.Start, now.Loading, now.Back) = (start, trip.Itinerary.Loading + trip.Vehicle!.Type.Loading, back);
        var (clock, plant) = (start + now.Loading, trip.Itinerary.Profile.Plant);
        var gaps = trip.Itinerary.Gaps;
        for (var index = 0; index + 1 < gaps.Length; index++)
        {
            clock = MaxNative(rest.End(index, clock + gaps[index].Time), at[gaps[index].To].EndFrom);
            bookings.Book(gaps[index].To, new(start, clock, plant));
        }
    }

    /// <summary>False if all was up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle()
    {
        foreach (var trip in outdated)
        {
            if (times[trip.Index].IsOutdated && trip.Vehicle is { } vehicle)
            {
                Retime(vehicle);
            }

            Edit(trip).IsOutdated = false;
        }

        var wasOutdated = outdated.Count > 0;
        outdated.Clear();
        return wasOutdated;
    }

    public void Commit()
    {
        Settle();
        saved.Clear();
    }

    public void Undo()
    {
        saved.ForEach(entry => times[entry.Trip] = entry.Was);
        saved.Clear();
        outdated.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Times Edit(WorkingTrip trip)
    {
        ref var now = ref times[trip.Index];
        if (now.SavedIn != log.Step)
        {
            saved.Add((trip.Index, now));
            now.SavedIn = log.Step;
        }

        return ref now;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retime(Vehicle vehicle)
    {
        var (type, first) = (vehicle.Type, vehicle.After.Trip!);
        var backBy = MinNative(type.Until, first.Now.Needed.By + type.MaxDuration);
        for (var trip = vehicle.Before.Trip; trip is not null; trip = trip.Before.Trip)
        {
            var time = trip.Itinerary.Time(type.Loading);
            backBy = Edit(trip).StartBy = MinNative(time.StartBy, backBy - time.Duration);
        }

        // A duty that is too long starts later, which puts its end off no further.
        Follow(first, type, type.From);
        if (times[vehicle.Before.Trip!.Index].Back - type.MaxDuration is var start && start > times[first.Index].Start)
        {
            Follow(first, type, start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(WorkingTrip first, VehicleType type, double free)
    {
        for (var trip = first; trip is not null; trip = trip.After.Trip)
        {
            ref var now = ref times[trip.Index];
            var (itinerary, time) = (trip.Itinerary, trip.Itinerary.Time(type.Loading));
            var (loading, gap) = (itinerary.Loading + type.Loading, itinerary.Gaps[0]);
            var wish = MaxNative(now.Wish, WaitFree(gap.To, gap.Time, loading));
            var start = MaxNative(MaxNative(free, time.StartFrom), MinNative(wish, now.StartBy));
            if (start != now.Start || loading != now.Loading)
            {
                (now.Start, now.Loading) = (start, loading);
                Book(itinerary, start, loading);
            }

            (free, now.IsOutdated) = (now.Back = time.EndAfter(start), false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(Itinerary trip, double start, double loading)
    {
        var (clock, plant) = (start + loading, trip.Profile.Plant);
        foreach (ref readonly var gap in trip.Gaps[..^1])
        {
            bookings.Book(gap.To, new(start, clock = MaxNative(clock + gap.Time, at[gap.To].EndFrom), plant));
        }
    }

    internal struct Times
    {
        /// <summary>Of its loading.</summary>
        public double Wish, Start, StartBy;
        public double Loading, Back;
        public long SavedIn;
        public int Variant;
        public bool IsOutdated;
    }
}
