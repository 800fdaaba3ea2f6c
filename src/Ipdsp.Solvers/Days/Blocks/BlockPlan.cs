using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The plan that a search works on. Between steps it keeps every rule, but for those of <see cref="BlockPrices"/>.
/// </summary>
internal sealed class BlockPlan
{
    private readonly BlockModel model;
    private readonly int[] scratch;
    private readonly BlockTrip noLine;

    public BlockPlan(BlockModel model, BlockPrices prices)
    {
        var nodes = model.Problem.Nodes;
        (this.model, Summariser, scratch, Ledger) = (model, new Summariser(model), new int[nodes], new Ledger(model, prices));
        (Timing, TripOf, Missing, Prices) = (new Timing(model, Journal), new BlockTrip?[nodes], new NodeSet(nodes), prices);
        (noLine, Lines) = (NewEnd(), [.. Enumerable.Range(0, model.Lines).Select(_ => NewEnd())]);
        foreach (var node in model.Problem.AllOrders)
        {
            NoteAbsent(node);
        }
    }

    public Journal Journal { get; } = new();

    public Timing Timing { get; }

    public Summariser Summariser { get; }

    /// <summary>By node; null for an order that is left out.</summary>
    public BlockTrip?[] TripOf { get; }

    /// <summary>Some are idle, and have no stops.</summary>
    public List<BlockTrip> Trips { get; } = [];

    public List<Vehicle> Vehicles { get; } = [];

    /// <summary>The end of each line's ring.</summary>
    public BlockTrip[] Lines { get; }

    /// <summary>Stands before and after every trip on a day without production.</summary>
    public BlockTrip NoLine => noLine;

    /// <summary>The orders that must be served and were not, at the last commit.</summary>
    public NodeSet Missing { get; }

    public BlockPrices Prices { get; }

    public Ledger Ledger { get; }

    public Score Score => Ledger.ScoreWith(Missing.Count);

    /// <summary>A vehicle of the type, with no trips, that is not of the plan.</summary>
    public Vehicle NewVehicle(VehicleType type)
    {
        var vehicle = new Vehicle(NewEnd());
        vehicle.Become(type);
        return vehicle;
    }

    public Vehicle IdleVehicle(VehicleType type)
    {
        if (Vehicles.Find(vehicle => vehicle.IsIdle) is not { } idle)
        {
            Vehicles.Add(idle = NewVehicle(type));
        }

        Retype(idle, type);
        return idle;
    }

    /// <summary>A trip of these stops, which is on no vehicle yet.</summary>
    public BlockTrip NewTrip(ReadOnlySpan<int> stops)
    {
        if (Trips.Find(trip => trip.Itinerary.Count == 0) is not { } idle)
        {
            Trips.Add(idle = new BlockTrip(model, Summariser, isEnd: false));
            idle.Now.MadeBefore = idle.Now.MadeAfter = noLine;
        }

        Journal.Edit(idle, stops);
        foreach (var node in stops)
        {
            TripOf[node] = idle;
            Ledger.ChargeAbsence(node, -1);
        }

        return idle;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int node, BlockTrip trip, int gap)
    {
        TripOf[node] = trip;
        Ledger.ChargeAbsence(node, -1);
        Reroute(trip, With(trip, node, gap));
    }

    /// <summary>The trip's stops and one more, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> With(BlockTrip trip, int node, int gap)
    {
        var stops = trip.Itinerary.Stops;
        stops[..gap].CopyTo(scratch);
        stops[gap..].CopyTo(scratch.AsSpan(gap + 1));
        scratch[gap] = node;
        return scratch.AsSpan(0, stops.Length + 1);
    }

    /// <summary>Takes stops out of a trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(BlockTrip trip, ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            TripOf[node] = null;
            Ledger.ChargeAbsence(node, 1);
        }

        var kept = 0;
        foreach (var node in trip.Itinerary.Stops)
        {
            scratch[kept] = node;
            kept += TripOf[node] is null ? 0 : 1;
        }

        Reroute(trip, scratch.AsSpan(0, kept));
    }

    /// <summary>Gives a trip other stops, which were all in the plan.</summary>
    public void Assign(BlockTrip trip, ReadOnlySpan<int> stops)
    {
        foreach (var node in stops)
        {
            TripOf[node] = trip;
        }

        Reroute(trip, stops);
    }

    public void JoinVehicle(BlockTrip trip, BlockTrip before)
    {
        var (vehicle, after) = (before.Now.Vehicle!, before.Now.After);
        ref var state = ref Journal.Change(trip);
        (state.Vehicle, state.Before, state.After) = (vehicle, before, after);
        Journal.Change(before).After = Journal.Change(after).Before = trip;
        Charge(vehicle, trips: 1);
        Ledger.Charge(trip.Itinerary, vehicle.Type, 1);
        Outdate(before, trip, after);
    }

    public void LeaveVehicle(BlockTrip trip)
    {
        var (before, after) = (trip.Now.Before, trip.Now.After);
        (Journal.Change(before).After, Journal.Change(after).Before) = (after, before);
        Charge(trip.Now.Vehicle!, trips: -1);
        Ledger.Charge(trip.Itinerary, trip.Now.Vehicle!.Type, -1);
        Journal.Change(trip).Vehicle = null;
        Outdate(before, trip, after);
    }

    public void JoinLine(BlockTrip trip, BlockTrip before)
    {
        if (before != noLine)
        {
            var after = before.Now.MadeAfter;
            (Journal.Change(trip).MadeBefore, trip.Now.MadeAfter) = (before, after);
            Journal.Change(before).MadeAfter = Journal.Change(after).MadeBefore = trip;
            Outdate(before, trip, after);
        }
    }

    public void LeaveLine(BlockTrip trip)
    {
        if (trip.Now is { MadeBefore: var before, MadeAfter: var after } && before != noLine)
        {
            (Journal.Change(before).MadeAfter, Journal.Change(after).MadeBefore) = (after, before);
            Journal.Change(trip).MadeBefore = trip.Now.MadeAfter = noLine;
            Outdate(before, trip, after);
        }
    }

    public void Retype(Vehicle vehicle, VehicleType type)
    {
        var trips = vehicle.Now.Trips;
        for (var trip = vehicle.End.Now.After; !trip.IsEnd; trip = trip.Now.After)
        {
            Ledger.Charge(trip.Itinerary, vehicle.Type, -1);
            Ledger.Charge(trip.Itinerary, type, 1);
            Timing.Outdate(trip);
        }

        Charge(vehicle, -trips);
        Journal.Change(vehicle.End);
        vehicle.Become(type);
        Charge(vehicle, trips);
    }

    /// <summary>Brings the times up to date after a change that is known to keep the rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        Timing.Settle();
        if (model.IsMakespan)
        {
            Ledger.Makespan = 0;
            foreach (var vehicle in Vehicles)
            {
                Ledger.Makespan = vehicle.IsIdle ? Ledger.Makespan : double.MaxNative(Ledger.Makespan, vehicle.Back);
            }
        }
    }

    /// <summary>Brings the times up to date, and says whether the rules still hold, the longest duties apart.</summary>
    public bool Holds()
    {
        Settle();
        return Timing.Holds();
    }

    /// <summary>Ends the step. It is kept if <paramref name="keep"/> and no duty is too long, and undone otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Conclude(bool keep)
    {
        keep = keep && (!model.LimitsDuties || Timing.KeepsDuties(Vehicles));
        if (keep)
        {
            Commit();
        }
        else
        {
            RollBack();
        }

        Journal.NextStep();
        return keep;
    }

    private BlockTrip NewEnd() => new(model, Summariser, isEnd: true)
    {
        Now = { Tail = new(double.PositiveInfinity, double.PositiveInfinity, 0, 0) },
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Commit()
    {
        foreach (var trip in Journal.Edited)
        {
            foreach (var node in trip.SavedItinerary.Stops)
            {
                NoteAbsent(node);
            }

            foreach (var node in trip.Itinerary.Stops)
            {
                Missing.Remove(node);
            }
        }

        Ledger.Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RollBack()
    {
        Timing.Settle();
        NoteTrips(toTrips: false);
        Ledger.RollBack(Journal.Vehicles);
        Journal.Undo();
        NoteTrips(toTrips: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteTrips(bool toTrips)
    {
        foreach (var trip in Journal.Edited)
        {
            foreach (var node in trip.Itinerary.Stops)
            {
                TripOf[node] = toTrips ? trip : null;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteAbsent(int node)
    {
        if (TripOf[node] is null && !model.Orders[node].IsOptional)
        {
            Missing.Add(node);
        }
    }

    // A trip that has no stops left leaves its vehicle and its line.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reroute(BlockTrip trip, ReadOnlySpan<int> stops)
    {
        var type = trip.Now.Vehicle!.Type;
        Ledger.Charge(trip.Itinerary, type, -1);
        Journal.Edit(trip, stops);
        Ledger.Charge(trip.Itinerary, type, 1);
        Timing.Outdate(trip);
        if (stops.IsEmpty)
        {
            LeaveVehicle(trip);
            LeaveLine(trip);
        }
    }

    private void Charge(Vehicle vehicle, int trips) => Ledger.Charge(ref Journal.Change(vehicle), trips);

    private void Outdate(BlockTrip before, BlockTrip trip, BlockTrip after)
    {
        Timing.Outdate(trip);
        Timing.Outdate(before);
        Timing.Outdate(after);
    }
}
