using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// For optional orders that pay for a detour, a trip or a vehicle only together. One by one they would never be served, nor
/// given up. So it serves a whole group at any price, and then leaves out each part that costs more than it is worth.
/// </summary>
internal sealed class GroupMove(DayModel model, DayPlan plan, StringRemoval ruin, DayInsertion insertion, Rng rng)
{
    // Its share of the steps. Its work grows with the day, unlike that of the others, so on a larger day it is rarer.
    private const double MostShare = 0.05;
    private const int OrdersAtFullShare = 30;
    private const int LargestGroup = 200;

    private readonly int[] optional = model.Optional;
    private readonly List<WorkingTrip> touched = [];

    public bool IsDue() =>
        optional.Length > 1 && rng.NextDouble() < MostShare * Math.Min(1, (double)OrdersAtFullShare / model.Problem.Customers);

    /// <summary>Whether the change is to be kept.</summary>
    /// <param name="allowance">By how much the plan may become dearer.</param>
    /// <param name="best">The score of the chain's best draft.</param>
    public bool Try(double allowance, Score best)
    {
        var centre = optional[rng.Next(optional.Length)];
        MakeRoom(centre);
        foreach (var order in SkippedNear(centre))
        {
            plan.Retry(order);
        }

        if (!plan.Holds())
        {
            return false;
        }

        insertion.InsertAtAnyPrice();
        touched.Clear();
        touched.AddRange(plan.Log.Edited);
        touched.ForEach(ShedDetours);
        touched.ForEach(ShedVehicle);
        return plan.Holds() && (plan.Change < allowance || IsBetterThan(best));
    }

    // From a state that is cheap only by an overload, even the best plan yet is a step up.
    private bool IsBetterThan(Score best) => plan.KeepsLimits && plan.Score.Beats(best)
        && plan.Pending.ToArray().All(order => plan.TripServing(order) is not null || model.Orders[order].IsOptional);

    // The group may need the vehicle of another, or be better off with orders that are served already.
    private void MakeRoom(int centre)
    {
        if (rng.Next(3) == 0 && plan.TripServing(optional[rng.Next(optional.Length)]) is { } trip)
        {
            (rng.Next(2) == 0 ? [trip] : trip.Vehicle!.Trips()).ForEach(plan.Remove);
        }

        if (rng.Next(2) == 0)
        {
            ruin.Around(centre);
        }
    }

    private IEnumerable<int> SkippedNear(int centre)
    {
        var skipped = Array.FindAll(optional, order => plan.TripServing(order) is null);
        var size = 1 + rng.Next(Math.Min(LargestGroup, skipped.Length));
        return skipped.OrderBy(order => order == centre ? 0 : model.Cost(centre, order)).Take(size);
    }

    private void ShedDetours(WorkingTrip trip)
    {
        while (trip.Vehicle is { } vehicle && DearestDetour(trip.Itinerary, vehicle.Type.CostFactor) is { } stops)
        {
            plan.Remove(trip.Index, stops);
        }
    }

    // The consecutive stops that cost the most beyond their worth, if any do.
    private StopString? DearestDetour(Itinerary trip, double factor)
    {
        var gaps = trip.Gaps;
        var (dearest, most) = (default(StopString?), 0.0);
        for (var first = 0; first < trip.Count; first++)
        {
            var (travel, worth) = (0.0, 0.0);
            for (var last = first; last < trip.Count && model.Orders[gaps[last].To].IsOptional; last++)
            {
                (travel, worth) = (travel + gaps[last].Cost, worth + plan.Prices.Skipping(gaps[last].To));
                var loss = (factor * (travel + gaps[last + 1].Cost - model.Cost(gaps[first].From, gaps[last + 1].To))) - worth;
                (dearest, most) = loss > most ? (StopString.Whole(first, last + 1 - first), loss) : (dearest, most);
            }
        }

        return dearest;
    }

    private void ShedVehicle(WorkingTrip member)
    {
        if (member.Vehicle is not { Type: var type } vehicle)
        {
            return;
        }

        var trips = vehicle.Trips();
        var worth = trips.Sum(trip => trip.Itinerary.Stops.ToArray().Sum(plan.Prices.Skipping));
        if (type.FixedCost + (type.CostFactor * trips.Sum(trip => trip.Itinerary.Travel)) > worth)
        {
            trips.ForEach(plan.Remove);
        }
    }
}
