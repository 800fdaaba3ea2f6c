using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>The plan of a day that a search works on. Between steps it keeps every rule, but for those of its prices.</summary>
internal sealed class DayPlan : WorkingPlan
{
    // In mean orders. A swap of tails that overloads by more is seldom mended by the ruin that follows it.
    private const double MostOverloadBySwap = 1;

    // Starts that have not settled after so many rounds seldom do, and the step is given up.
    private const int MostRounds = 8;

    private readonly DayModel model;
    private readonly Timing timing;
    private readonly DutyLimits? duties;
    private readonly DutyTimes? times;
    private readonly WorkingTrip[] trips;
    private readonly Vehicle?[] idle;
    private readonly int[] scratch;
    private readonly long[] listedIn;
    private readonly bool costsFollowTimes;

    public DayPlan(DayModel model, DayPrices prices, ChangeLog log, ChosenWindows windows, IProduction? production)
        : base(model.Neighbours)
    {
        var places = model.Problem.Nodes;
        (trips, scratch, listedIn) = (new WorkingTrip[places], new int[places], new long[places]);
        (this.model, Log, Production, Prices) = (model, log, production, prices);
        (Windows, Costs, idle) = (windows, new(model, Prices), new Vehicle[model.Types.Length]);
        times = model.Problem.Uses(DutyTimes.Needed) ? new(model, windows, Costs, production) : null;
        timing = new(model, log, trips, production, times);
        costsFollowTimes = model.Problem.Uses(Rules.Makespan | Rules.Products | DutyTimes.Needed);
        duties = model.LimitsDuties ? new(log, timing) : null;
        (LeavesOrdersOut, MayReverse) = (true, model.IsSymmetric && !model.Problem.Uses(Rules.Window));
        Array.ForEach(model.WalkingOrder, NoteIfMissing);
    }

    public ChangeLog Log { get; }

    public ChosenWindows Windows { get; }

    /// <summary>Null on a day that needs none.</summary>
    public DutyTimes? Times => times;

    public IProduction? Production { get; }

    /// <summary>Some have no stops, and are on no vehicle.</summary>
    public ReadOnlySpan<WorkingTrip> Trips => trips.AsSpan(0, Count);

    /// <summary>Some are idle.</summary>
    public List<Vehicle> Vehicles { get; } = [];

    public DayPrices Prices { get; }

    public PlanCost Costs { get; }

    public Score Score => Costs.ScoreWith(Missing.Count) is var road && Production is not null ? Production.AddTo(road) : road;

    /// <summary>Whether it breaks none of the limits that have a price.</summary>
    public bool KeepsLimits => !Costs.IsOverloaded && Production?.MakesAll() != false;

    public override double MeanTripLength => Costs.MeanTripLength;

    public override double Change
    {
        get
        {
            if (costsFollowTimes)
            {
                Settle();
            }

            return Costs.Change + (Production?.Change ?? 0);
        }
    }

    /// <summary>Null for an order that is left out.</summary>
    public WorkingTrip? TripServing(int order) => TripOf[order] == Nowhere ? null : trips[TripOf[order]];

    public override bool PaysPenalty(int trip) =>
        trips[trip].Vehicle is { } vehicle
        && (!trips[trip].Itinerary.Load.Fits(vehicle.Type.Capacity) || Production?.FallsShortFor(trips[trip]) == true);

    public override ReadOnlySpan<int> StopsOf(int trip) => trips[trip].Itinerary.Stops;

    public override (int From, int To, double Cost) LegOf(int trip, int gap)
    {
        ref readonly var leg = ref trips[trip].Itinerary.Gaps[gap];
        return (leg.From, leg.To, leg.Cost);
    }

    public override double Cost(int from, int to) => model.Cost(from, to);

    public override double CostFactor(int trip) => trips[trip].Vehicle!.Type.CostFactor;

    /// <summary>
    /// What a trip adds to the price beside its legs, if it is made between two turns of a vehicle. Infinite if it does not fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceBetween(Turn before, Turn after, in TimeSegment time, in Supply supply, DutyUse use)
    {
        var start = MaxNative(MaxNative(before.Now.Ends, time.StartFrom), supply.From);
        var (back, needed) = (time.EndAfter(start), Timing.Needs(time, after.Now.Needed, supply.Needed));
        var dayEnds = MaxNative(MaxNative(supply.DayEnds, start + needed.Remains), back + after.Now.Needed.Remains);
        return start <= needed.By && back <= after.Now.Needed.By
            && (duties is null || DutyLimits.Allow(before, after, use, needed.By, back))
            ? supply.Cost + (model.IsMakespan ? MaxNative(0, dayEnds - Costs.Makespan) : 0)
            : PositiveInfinity;
    }

    /// <summary>Such a price with what the timing of the whole duty adds to it. It may be infinite from the most on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOfDuty(
        Turn before, Turn after, Itinerary trip, in Insertion? extra, in TimeSegment time, in Supply supply, double price,
        double most)
    {
        var timed = times!.With(before, after, trip, extra, time, supply, most - price);
        return !timed.Exists ? PositiveInfinity
            : model.IsMakespan ? MaxNative(price, supply.Cost + timed.Back - Costs.Makespan)
            : price + timed.Cost - ((Vehicle)before.Ring!).Time.Cost;
    }

    public Vehicle IdleVehicle(VehicleType type) => idle[type.Index] is { IsIdle: true } known ? known
        : idle[type.Index] = Vehicles.Find(vehicle => vehicle.IsIdle && vehicle.Type.Index == type.Index) ?? NewVehicle(type);

    /// <summary>A trip of orders that are left out. It is on no vehicle yet, and nothing is made for it.</summary>
    public WorkingTrip NewTrip(Profile profile, ReadOnlySpan<int> stops)
    {
        var index = 0;
        while (index < Count && trips[index].Itinerary.Count > 0)
        {
            index++;
        }

        Count = Math.Max(Count, index + 1);
        Log.Edit(trips[index] ??= new(model, Windows.At, index)).Assign(profile, stops);
        Production?.Edit(trips[index]);
        foreach (var order in stops)
        {
            TripOf[order] = index;
            Costs.ChargeAbsence(order, -1);
        }

        return trips[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int order, WorkingTrip trip, int gap)
    {
        TripOf[order] = trip.Index;
        Costs.ChargeAbsence(order, -1);
        var stops = trip.Itinerary.Stops;
        stops[..gap].CopyTo(scratch);
        stops[gap..].CopyTo(scratch.AsSpan(gap + 1));
        scratch[gap] = order;
        Reroute(trip, scratch.AsSpan(0, stops.Length + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Remove(int trip, StopString taken)
    {
        var stops = trips[trip].Itinerary.Stops;
        for (var index = 0; index < taken.Length; index++)
        {
            var order = stops[taken[index]];
            TripOf[order] = Nowhere;
            Costs.ChargeAbsence(order, 1);
            Production?.Withdraw(order);
            Retry(order);
        }

        var kept = 0;
        foreach (var order in stops)
        {
            scratch[kept] = order;
            kept += TripOf[order] == Nowhere ? 0 : 1;
        }

        Reroute(trips[trip], scratch.AsSpan(0, kept));
    }

    /// <summary>Takes out all of a trip's stops.</summary>
    public void Remove(WorkingTrip trip) => Remove(trip.Index, StopString.Whole(0, trip.Itinerary.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool Retry(int order)
    {
        if (listedIn[order] == Log.Step)
        {
            return false;
        }

        (listedIn[order], Listed[ListedCount++]) = (Log.Step, order);
        return true;
    }

    public override void Assign(int trip, ReadOnlySpan<int> stops)
    {
        foreach (var order in stops)
        {
            TripOf[order] = trip;
        }

        Reroute(trips[trip], stops);
    }

    /// <summary>Where their direction is free, each of the new trips goes on the vehicle that it fits better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryAssign(int one, ReadOnlySpan<int> stops, int other, ReadOnlySpan<int> otherStops)
    {
        var (load, otherLoad) = (model.Problem.LoadOf(stops), model.Problem.LoadOf(otherStops));
        var (type, otherType) = (trips[one].Vehicle!.Type, trips[other].Vehicle!.Type);
        var overload = model.Overload(load, type) + model.Overload(otherLoad, otherType);
        if (MayReverse && model.Overload(load, otherType) + model.Overload(otherLoad, type) is var crossed && crossed < overload)
        {
            (one, other, overload) = (other, one, crossed);
        }

        if (overload > MostOverloadBySwap || !MayTake(trips[one], stops) || !MayTake(trips[other], otherStops))
        {
            return false;
        }

        Assign(one, stops);
        Assign(other, otherStops);
        return true;
    }

    public void JoinVehicle(WorkingTrip trip, Turn before)
    {
        if (((Vehicle)before.Ring!).Type.Profile is var profile && profile != trip.Itinerary.Profile)
        {
            var stops = trip.Itinerary.Stops;
            Log.Edit(trip).Assign(profile, stops);
            Production?.Edit(trip);
        }

        Log.Link(trip, before);
        times?.Release(trip.Vehicle!);
        Costs.Charge(trip.Itinerary, trip.Vehicle!, 1);
    }

    public void LeaveVehicle(WorkingTrip trip)
    {
        var vehicle = trip.Vehicle!;
        times?.Release(vehicle);
        Log.Unlink(trip);
        Costs.Charge(trip.Itinerary, vehicle, -1);
    }

    /// <summary>Brings the times up to date. A step that is given up first never needs that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        if ((timing.Settle() | Production?.Settle() == true | times?.Settle() == true) && model.IsMakespan)
        {
            Costs.Makespan = 0;
            foreach (var vehicle in Vehicles)
            {
                Costs.Makespan = vehicle.IsIdle ? Costs.Makespan
                    : MaxNative(
                        Costs.Makespan, times is not null ? vehicle.Time.Back : Production?.BackOf(vehicle) ?? vehicle.Back);
            }
        }
    }

    /// <summary>Brings the times up to date, and says whether the rules still hold, the limits on whole duties apart.</summary>
    public override bool Holds()
    {
        Settle();
        return timing.Holds() && times?.Hold != false;
    }

    /// <summary>A step after which a duty breaks a limit is not kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Conclude(bool keep)
    {
        if (keep)
        {
            Settle();

            // Without production, no vehicle can hold up another.
            keep = times is not null ? TimesHold()
                : duties is null || (Production is null ? duties.TouchedDutiesFit() : duties.Hold(Vehicles));
        }

        if (keep)
        {
            Commit();
        }
        else
        {
            RollBack();
        }

        Windows.Conclude(keep);
        times?.Conclude(keep);
        Log.NextStep();
        ListedCount = 0;
        return keep;
    }

    private Vehicle NewVehicle(VehicleType type)
    {
        Vehicles.Add(new(type));
        return Vehicles[^1];
    }

    // A break or a later start may hold up a line, and through it any other vehicle.
    private bool TimesHold()
    {
        for (var round = 0; round < MostRounds && Holds(); round++)
        {
            if (!times!.HoldBack())
            {
                return duties?.TouchedDutiesFit() != false;
            }
        }

        return false;
    }

    private bool MayTake(WorkingTrip trip, ReadOnlySpan<int> stops) =>
        !model.Problem.BarredBy(stops).Excludes(trip.Vehicle!.Type) && IsInTime(trip, stops);

    // Whether other stops keep their windows and shelf lives, if the trip leaves when it does now.
    private bool IsInTime(WorkingTrip trip, ReadOnlySpan<int> stops) => !model.Problem.Uses(Rules.Window | Rules.ShelfLife)
        || (model.Timer.Outward(trip.Itinerary.Profile, stops) is { Keeps: >= 0 } road
            && trip.Now.Starts + trip.Itinerary.Loading + trip.Vehicle!.Type.Loading <= road.StartBy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Commit()
    {
        foreach (var trip in Log.Edited)
        {
            foreach (var order in trip.SavedItinerary.Stops)
            {
                NoteIfMissing(order);
            }

            foreach (var order in trip.Itinerary.Stops)
            {
                Missing.Remove(order);
            }
        }

        Costs.Commit();
        Production?.Commit();
        IsPenalised = Costs.IsOverloaded || Production?.Shortage > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RollBack()
    {
        NoteTrips(toTrips: false);
        Costs.RollBack(Log.Relinked);
        Production?.Undo();
        Log.Undo();
        NoteTrips(toTrips: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteTrips(bool toTrips)
    {
        var tripOf = TripOf;
        foreach (var trip in Log.Edited)
        {
            foreach (var order in trip.Itinerary.Stops)
            {
                tripOf[order] = toTrips ? trip.Index : Nowhere;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteIfMissing(int order)
    {
        if (TripOf[order] == Nowhere && !model.Orders[order].IsOptional)
        {
            Missing.Add(order);
        }
    }

    // A trip that has no stops left leaves its vehicle, and nothing is made for it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reroute(WorkingTrip trip, ReadOnlySpan<int> stops)
    {
        var type = trip.Vehicle!.Type;
        Costs.Charge(trip.Itinerary, type, -1);
        times?.Release(trip.Vehicle);
        Log.Edit(trip).Assign(type.Profile, stops);
        Costs.Charge(trip.Itinerary, type, 1);
        Production?.Edit(trip);
        if (stops.IsEmpty)
        {
            LeaveVehicle(trip);
            Production?.Remove(trip);
        }
    }
}
