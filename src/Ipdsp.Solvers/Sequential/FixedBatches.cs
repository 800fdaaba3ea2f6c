using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Sequential;

/// <summary>The <see cref="FirstBatches"/>, once they are settled, and the delivery that they leave to plan.</summary>
internal sealed class FixedBatches(DayProblem problem)
{
    private readonly FirstBatches first = problem.FirstBatches;

    /// <summary>The same order, with times that no vehicle can keep.</summary>
    public static Customer OutOfReach(Customer order) =>
        order with { Window = new(0, 0), Release = 1, LateCost = null, MostLate = null };

    /// <summary>Routing alone: an order is released when it has cooled, and its window closes when it would be stale.</summary>
    public Instance Delivery()
    {
        var places = problem.Instance.PlacesById();
        return problem.WithoutLines().WithOrders(order => places[order.Id] is var place && first.Misses(place)
            ? OutOfReach(order)
            : order.NoLaterThan(first.Stale[place]) with { Release = Math.Min(Limits.Magnitude, first.Ready[place]) });
    }

    /// <summary>The trips of a plan of the <see cref="Delivery"/>, with these batches less what is left out.</summary>
    public Draft Join(Plan delivery)
    {
        var draft = problem.DraftOf(delivery);
        var served = draft.Trips.SelectMany(trip => trip.Stops).ToHashSet();
        var needed = first.Batches
            .Select(batch => batch with { Feeds = [.. batch.Feeds.Where(feed => served.Contains(feed.Place))] });
        return draft with { Batches = [.. needed.Where(batch => batch.Feeds.Count > 0)] };
    }
}
