namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// For optional orders that pay for a detour, a trip or a vehicle only together. One by one they would never be served, nor
/// given up. So it serves a whole group at any price, and then leaves out each part that costs more than it is worth.
/// </summary>
internal sealed class GroupMove(BlockModel model, BlockPlan plan, BlockRuin ruin, BlockInsertion insertion, Rng rng)
{
    // Its share of the steps. Its work grows with the day, unlike that of the others, so on a larger day it is rarer.
    private const double MostShare = 0.05;
    private const int OrdersAtFullShare = 30;
    private const int LargestGroup = 200;

    private readonly int[] optional = model.Optional;
    private readonly List<BlockTrip> touched = [];

    public bool IsDue() =>
        optional.Length > 1 && rng.NextDouble() < MostShare * Math.Min(1, (double)OrdersAtFullShare / model.Problem.Customers);

    /// <summary>Whether the change is to be kept.</summary>
    /// <param name="allowance">By how much the plan may become dearer.</param>
    /// <param name="best">The score of the chain's best draft.</param>
    public bool Try(double allowance, Score best)
    {
        var centre = optional[rng.Next(optional.Length)];
        MakeRoom(centre);
        ruin.ListAll(SkippedNear(centre));
        if (!plan.Holds())
        {
            return false;
        }

        insertion.InsertAtAnyPrice(ruin.Pending);
        touched.Clear();
        touched.AddRange(plan.Journal.Edited);
        touched.ForEach(ShedDetours);
        touched.ForEach(ShedVehicle);
        return plan.Holds() && (plan.Ledger.Change < allowance || IsBetterThan(best));
    }

    // From a state that is cheap only by an overload, even the best plan yet is a step up.
    private bool IsBetterThan(Score best) => !plan.Ledger.IsOverloaded && plan.Score.Beats(best)
        && ruin.Pending.ToArray().All(node => plan.TripOf[node] is not null || model.Orders[node].IsOptional);

    // The group may need the vehicle of another, or be better off with orders that are served already.
    private void MakeRoom(int centre)
    {
        if (rng.Next(3) == 0 && plan.TripOf[optional[rng.Next(optional.Length)]] is { } trip)
        {
            (rng.Next(2) == 0 ? [trip] : trip.Now.Vehicle!.Trips().ToList()).ForEach(ruin.TakeAll);
        }

        if (rng.Next(2) == 0)
        {
            ruin.Around(centre);
        }
    }

    private IEnumerable<int> SkippedNear(int centre)
    {
        var skipped = Array.FindAll(optional, node => plan.TripOf[node] is null);
        var size = 1 + rng.Next(Math.Min(LargestGroup, skipped.Length));
        return skipped.OrderBy(node => node == centre ? 0 : model.Cost(centre, node)).Take(size);
    }

    private void ShedDetours(BlockTrip trip)
    {
        while (trip.Now.Vehicle is { } vehicle && DearestDetour(trip.Itinerary.Stops, vehicle.Type.CostFactor) is { } stops)
        {
            plan.Remove(trip, stops);
        }
    }

    // The consecutive stops that cost the most beyond their worth, if any do.
    private int[]? DearestDetour(ReadOnlySpan<int> stops, double factor)
    {
        var (dearest, most) = (default(Range), 0.0);
        for (var first = 0; first < stops.Length; first++)
        {
            var (before, travel, worth) = (first == 0 ? 0 : stops[first - 1], 0.0, 0.0);
            for (var last = first; last < stops.Length && model.Orders[stops[last]].IsOptional; last++)
            {
                var after = last + 1 < stops.Length ? stops[last + 1] : 0;
                travel += model.Cost(last == first ? before : stops[last - 1], stops[last]);
                worth += plan.Prices.Skipping(stops[last]);
                var shortcut = before == after ? 0 : model.Cost(before, after);
                var loss = (factor * (travel + model.Cost(stops[last], after) - shortcut)) - worth;
                (dearest, most) = loss > most ? (first..(last + 1), loss) : (dearest, most);
            }
        }

        return most > 0 ? stops[dearest].ToArray() : null;
    }

    private void ShedVehicle(BlockTrip member)
    {
        if (member.Now.Vehicle is not { Type: var type } vehicle)
        {
            return;
        }

        var trips = vehicle.Trips().ToList();
        var worth = trips.Sum(trip => trip.Itinerary.Stops.ToArray().Sum(plan.Prices.Skipping));
        if (type.FixedCost + (type.CostFactor * trips.Sum(trip => trip.Itinerary.Travel)) > worth)
        {
            trips.ForEach(trip => plan.Remove(trip, trip.Itinerary.Stops.ToArray()));
        }
    }
}
