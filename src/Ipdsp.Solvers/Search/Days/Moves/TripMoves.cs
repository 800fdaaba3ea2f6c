using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Changes to the sequences on vehicles and in production, and to a vehicle's type. Most cost nothing, but they move the room
/// that the next insertions have. Each says whether it was made; the rules must be checked after it.
/// </summary>
internal sealed class TripMoves(DayModel model, DayPlan plan, Placement placement, Rng rng)
{
    /// <summary>Whether the day has any such sequences or types.</summary>
    public bool Apply { get; } = model.Problem.Uses(Rules.Production | Rules.Products | Rules.Trips | Rules.VehicleTypes);

    private WorkingTrip AnyTrip => plan.Trips[rng.Next(plan.Count)];

    public bool Try(WorkingTrip trip) => rng.Next(8) switch
    {
        < 2 when model.Types.Length > 1 => Retype(trip.Vehicle!),
        2 or 3 => SwapDutyTails(rng.Next(2) == 0 ? trip : trip.Before),
        4 => plan.Production?.TryMove(trip) == true || Replace(trip, null),
        5 => Replace(trip, AnyTrip),
        6 => Replace(trip, plan.Production is { } production ? production.RivalOf(trip) : trip.After.Trip),
        _ => Replace(trip, null),
    };

    // Takes one or two trips off their vehicles and out of production, and finds them a place again.
    private bool Replace(WorkingTrip trip, WorkingTrip? other)
    {
        ReadOnlySpan<WorkingTrip> moved = other == trip || other?.Vehicle is null ? [trip] : [other, trip];
        foreach (var each in moved)
        {
            plan.LeaveVehicle(each);
            plan.Production?.Remove(each);
        }

        return placement.TryPut(moved[0]) && (moved.Length == 1 || placement.TryPut(moved[1]));
    }

    private bool Retype(Vehicle old)
    {
        var type = model.Types[rng.Next(model.Types.Length)];
        if (type.Index == old.Type.Index || !MayChange(old.Type, type) || !plan.Costs.MayTake(type, saved: old.Type.FixedCost))
        {
            return false;
        }

        var trips = old.Trips();
        SwapTails(old, plan.IdleVehicle(type));
        foreach (var (index, trip) in trips.Index())
        {
            // It loses the stops that the new type may not serve, and others from one end until the rest fit, or all of them if
            // the new type makes fewer trips.
            var fromFront = rng.Next(2) == 0;
            for (var stop = (trip.Itinerary.Barred & type.Bit) == 0 ? -1 : trip.Itinerary.Count - 1; stop >= 0; stop--)
            {
                if (model.Problem.IsBarred(trip.Itinerary.Stops[stop], type))
                {
                    plan.Remove(trip.Index, StopString.Whole(stop, 1));
                }
            }

            while (trip.Itinerary is { Count: > 0 } left && (index >= type.Trips || !left.Load.Fits(type.Capacity)))
            {
                plan.Remove(trip.Index, StopString.Whole(fromFront ? 0 : left.Count - 1, 1));
            }
        }

        return true;
    }

    // Two vehicles exchange all their trips after a moment at which both are at the plant. That may leave one with none.
    private bool SwapDutyTails(Turn cut)
    {
        var (vehicle, other) = ((Vehicle)cut.Ring!, AnyTrip.Vehicle);
        if (other == vehicle || other is null || !MayChange(vehicle.Type, other.Type)
            || cut.CutToMatch(other) is not { } otherCut)
        {
            return false;
        }

        SwapTails(cut, otherCut);
        return MayMakeItsTrips(vehicle) && MayMakeItsTrips(other);
    }

    private bool MayMakeItsTrips(Vehicle vehicle) => vehicle.Count <= vehicle.Type.Trips
        && (!model.HasRulesOnGoods || vehicle.Trips().TrueForAll(trip => (trip.Itinerary.Barred & vehicle.Type.Bit) == 0));

    // A trip that goes to another plant must find its goods a place there, which only a placement does.
    private bool MayChange(VehicleType one, VehicleType other) => one.Plant == other.Plant || plan.Production is null;

    private void SwapTails(Turn one, Turn other) =>
        Turn.SwapTails(one, other, turn => plan.LeaveVehicle(turn.Trip!), (turn, before) => plan.JoinVehicle(turn.Trip!, before));
}
