using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>Turns a working plan into a draft, and a draft into a working plan.</summary>
internal static class Drafts
{
    public static Draft ToDraft(this DayPlan plan)
    {
        var trips = plan.Vehicles.SelectMany((vehicle, index) => vehicle.Trips().Select(trip =>
            (trip.Now.Rank, Trip: new DraftTrip(vehicle.Type.Index, index + 1, trip.Itinerary.Stops.ToArray()))));
        List<DraftTrip> inTurn = [.. trips.OrderBy(entry => entry.Rank).Select(entry => entry.Trip)];
        var breaks = plan.Vehicles.Where(vehicle => vehicle is { IsIdle: false, Type.Break: not null })
            .ToDictionary(vehicle => vehicle.After.Trip!.Itinerary.Stops[0], vehicle => vehicle.Time.Choice);
        return (plan.Production?.DraftOf(inTurn) ?? new(inTurn, [])) with { Choices = new(plan.Windows.Made, breaks) };
    }

    /// <summary>Adds to an empty plan each of the draft's trips that keeps the rules, last on its vehicle.</summary>
    public static void Adopt(this DayPlan plan, Draft draft, DayModel model)
    {
        var (vehicles, make) = (new Dictionary<(int, int), Vehicle>(), plan.Production?.Following(draft));
        foreach (var trip in draft.Trips)
        {
            var (type, vehicle) = (model.Types[trip.Type], vehicles.GetValueOrDefault((trip.Type, trip.Vehicle)));
            if ((vehicle is null ? !plan.Costs.MayTake(type) : vehicle.Count == type.Trips)
                || model.Problem.BarredBy(trip.Stops).Excludes(type))
            {
                continue;
            }

            plan.Windows.Follow(draft.Choices, trip.Stops);
            var added = plan.NewTrip(type.Profile, trip.Stops);
            plan.JoinVehicle(added, (vehicle ??= plan.IdleVehicle(type)).Before);
            make?.Invoke(added);
            if (plan.Conclude(plan.Holds() && !plan.Costs.IsOverloaded))
            {
                vehicles[(trip.Type, trip.Vehicle)] = vehicle;
            }
        }
    }
}
