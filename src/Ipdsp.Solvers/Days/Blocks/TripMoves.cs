namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Changes to the sequences on vehicles and lines, and to a vehicle's type. Most cost nothing, but they move the room that the
/// next insertions have. Each says whether it was made; the rules must be checked after it.
/// </summary>
internal sealed class TripMoves(BlockModel model, BlockPlan plan, Placement placement, BlockRuin ruin, Rng rng)
{
    private readonly List<BlockTrip> mine = [];
    private readonly List<BlockTrip> theirs = [];

    /// <summary>Whether the day has any such sequences or types.</summary>
    public bool Apply { get; } = model.Lines > 0 || model.Problem.Uses(Rules.Trips | Rules.VehicleTypes);

    public bool Try(BlockTrip trip) => rng.Next(8) switch
    {
        < 2 when model.Types.Length > 1 => Retype(trip.Now.Vehicle!),
        2 or 3 => SwapDutyTails(rng.Next(2) == 0 ? trip : trip.Now.Before),
        4 when model.Lines > 1 => SwapLineTails(trip),
        5 => Replace(trip, plan.Trips[rng.Next(plan.Trips.Count)]),
        6 => Replace(trip, model.Lines > 0 ? trip.Now.MadeAfter : trip.Now.After),
        _ => Replace(trip, trip),
    };

    // Takes one or two trips off their vehicles and lines, and finds them a place again.
    private bool Replace(BlockTrip trip, BlockTrip other)
    {
        ReadOnlySpan<BlockTrip> moved = other == trip || other.IsEnd || other.Now.Vehicle is null ? [trip] : [other, trip];
        foreach (var each in moved)
        {
            plan.LeaveVehicle(each);
            plan.LeaveLine(each);
        }

        plan.Settle();
        foreach (var each in moved)
        {
            if (!placement.TryPut(each))
            {
                return false;
            }
        }

        return true;
    }

    private bool Retype(Vehicle vehicle)
    {
        var type = model.Types[rng.Next(model.Types.Length)];
        if (type.Index == vehicle.Type.Index || !plan.Ledger.MayTake(type, saved: vehicle.Type.FixedCost))
        {
            return false;
        }

        plan.Retype(vehicle, type);
        foreach (var (index, trip) in vehicle.Trips().ToList().Index())
        {
            if (index < type.Trips)
            {
                ruin.Lighten(trip, type.Capacity);
            }
            else
            {
                ruin.TakeAll(trip);
            }
        }

        return true;
    }

    // Two vehicles exchange all their trips after a moment at which both are at the plant. That may leave one with none.
    private bool SwapDutyTails(BlockTrip cut)
    {
        var (vehicle, other) = (cut.Now.Vehicle!, plan.Vehicles[rng.Next(plan.Vehicles.Count)]);
        if (other == vehicle || other.IsIdle)
        {
            return false;
        }

        var slot = other.End;
        while (!(MayPrecede(cut, slot.Now.After) && MayPrecede(slot, cut.Now.After)))
        {
            if ((slot = slot.Now.After).IsEnd)
            {
                return false;
            }
        }

        Exchange(cut, slot, trip => trip.Now.After, plan.LeaveVehicle, plan.JoinVehicle);
        return vehicle.Now.Trips <= vehicle.Type.Trips && other.Now.Trips <= other.Type.Trips;

        bool MayPrecede(BlockTrip first, BlockTrip next) =>
            first.Now.Head.Back <= next.Now.Tail.VehicleNeeded && (model.Lines == 0 || first.Now.Rank < next.RankAsNext);
    }

    private bool SwapLineTails(BlockTrip cut)
    {
        var slot = plan.Lines[rng.Next(plan.Lines.Length)];
        while (!(MayPrecede(cut, slot.Now.MadeAfter) && MayPrecede(slot, cut.Now.MadeAfter)))
        {
            if ((slot = slot.Now.MadeAfter).IsEnd)
            {
                return false;
            }
        }

        // On the trip's own line the ranks leave no other place than the trip itself.
        if (slot != cut)
        {
            Exchange(cut, slot, trip => trip.Now.MadeAfter, plan.LeaveLine, plan.JoinLine);
        }

        return slot != cut;

        static bool MayPrecede(BlockTrip first, BlockTrip next) =>
            first.Now.Head.Made <= next.Now.Tail.LineNeeded && first.Now.Rank < next.RankAsNext;
    }

    private void Exchange(
        BlockTrip cut, BlockTrip otherCut, Func<BlockTrip, BlockTrip> next, Action<BlockTrip> leave,
        Action<BlockTrip, BlockTrip> join)
    {
        foreach (var (last, tail) in (ReadOnlySpan<(BlockTrip, List<BlockTrip>)>)[(cut, mine), (otherCut, theirs)])
        {
            for (tail.Clear(); !next(last).IsEnd; leave(tail[^1]))
            {
                tail.Add(next(last));
            }
        }

        foreach (var (last, tail) in (ReadOnlySpan<(BlockTrip, List<BlockTrip>)>)[(cut, theirs), (otherCut, mine)])
        {
            for (var index = 0; index < tail.Count; index++)
            {
                join(tail[index], index == 0 ? last : tail[index - 1]);
            }
        }
    }
}
