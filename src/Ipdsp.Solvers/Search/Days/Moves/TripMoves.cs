using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Changes to the sequences on vehicles and in production, and to a vehicle's type. Most cost nothing, but they move the room
/// that the next insertions have. Each says whether it was made; the rules must be checked after it.
/// </summary>
internal sealed class TripMoves(DayModel model, DayPlan plan, Placement placement, Rng rng)
{
    private const int NeighboursAsPartners = 10;

    /// <summary>
    /// Of the steps. These moves gain nothing themselves, but without them the sequences and the types would freeze. Types that
    /// cost alike need fewer.
    /// </summary>
    public double Share { get; } =
        model.Problem.Uses(Rules.Production | Rules.Products | Rules.Trips) || model.ChoosesTypes ? 0.3
        : model.Types.Length > 1 ? 0.12 : 0;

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
            // It loses stops from one end until the rest fit, or all of them if the new type makes fewer trips.
            var fromFront = rng.Next(2) == 0;
            DropBarred(trip, type);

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
        var vehicle = (Vehicle)cut.Ring!;
        var other = PartnerOf(vehicle);
        if (other == vehicle || other is null || !MayChange(vehicle.Type, other.Type)
            || cut.CutToMatch(other) is not { } otherCut)
        {
            return false;
        }

        SwapTails(cut, otherCut);
        return Refit(vehicle) && Refit(other);
    }

    // Where not every type may go everywhere, an exchange pays if the stops that one vehicle loses can stay with the other.
    private Vehicle? PartnerOf(Vehicle vehicle)
    {
        if (model.Problem.Barred.Length == 0 || plan.Production is not null)
        {
            return AnyTrip.Vehicle;
        }

        var stops = vehicle.After.Trip!.Itinerary.Stops;
        var near = model.Neighbours[stops[rng.Next(stops.Length)]];
        return near.Length == 0 ? null : plan.TripServing(near[rng.Next(Math.Min(NeighboursAsPartners, near.Length))])?.Vehicle;
    }

    private bool Refit(Vehicle vehicle)
    {
        if (model.HasRulesOnGoods)
        {
            vehicle.Trips().ForEach(trip => DropBarred(trip, vehicle.Type));
        }

        return vehicle.Count <= vehicle.Type.Trips;
    }

    // The stops that a type may not serve must find another place.
    private void DropBarred(WorkingTrip trip, VehicleType type)
    {
        for (var stop = trip.Itinerary.Barred.Excludes(type) ? trip.Itinerary.Count - 1 : -1; stop >= 0; stop--)
        {
            if (model.Problem.IsBarred(trip.Itinerary.Stops[stop], type))
            {
                plan.Remove(trip.Index, StopString.Whole(stop, 1));
            }
        }
    }

    // A trip that goes to another plant must find its goods a place there, which only a placement does.
    private bool MayChange(VehicleType one, VehicleType other) => one.Plant == other.Plant || plan.Production is null;

    private void SwapTails(Turn one, Turn other) =>
        Turn.SwapTails(one, other, turn => plan.LeaveVehicle(turn.Trip!), (turn, before) => plan.JoinVehicle(turn.Trip!, before));
}
