namespace Ipdsp.Solvers;

/// <summary>
/// States the ages in a plan that was joined from a past and the rest of a day. Those of the stops that were made stay as the
/// earlier plan has them, so that the checker sees if that was for another day.
/// </summary>
/// <param name="past">Of the whole day.</param>
/// <param name="hasEarlierGoods">Whether the order of this id is served with goods that exist already.</param>
internal sealed class Ages(Past past, Func<string, bool> hasEarlierGoods)
{
    private readonly Instance day = past.Day;

    private readonly Dictionary<string, Trip> earlier =
        past.Planned.Trips.SelectMany(trip => trip.Stops, (trip, stop) => (stop.Order.Id, trip)).ToDictionary();

    public Plan Of(Plan plan) => plan with
    {
        Routes = [.. new PlannedDay(day, plan).Trips.Select(
            trip => trip.Route with { Stops = [.. trip.Stops.Select(stop => Aged(trip, stop))] })],
    };

    private Delivery Aged(Trip trip, TripStop stop) => past.HasBegun(stop.Delivery.Arrival) ? stop.Delivery
        : stop.Delivery with { Age = stop.Delivery.Arrival - AgesFrom(trip, stop) };

    private double AgesFrom(Trip trip, TripStop stop)
    {
        var lives = (trip with { HasEarlierGoods = false }).Lives(day, stop);
        var own = lives.Min(part => (double?)part.From) ?? stop.Delivery.Arrival;
        if (day.HasProducts || day.AgeFrom != AgeFrom.BatchEnd || earlier.GetValueOrDefault(stop.Order.Id) is not { } old)
        {
            return own;
        }

        // A batch has ended when it did, even if the last of its orders is no longer aboard.
        return past.HasBegun(old) && (old.Vehicle, old.Route.Departure) == (trip.Vehicle, trip.Route.Departure) ? old.JobsEnd
            : hasEarlierGoods(stop.Order.Id) ? Math.Max(own, Math.Min(trip.LoadingStart, past.BegunPart(old, null).JobsEnd))
            : own;
    }
}
