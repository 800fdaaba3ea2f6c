using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Sequential;

/// <summary>The <see cref="FirstBatches"/>, once they are settled, and the delivery that they leave to plan.</summary>
internal sealed class FixedBatches(DayProblem problem)
{
    private readonly FirstBatches first = problem.FirstBatches;

    /// <summary>The same order, with times that no vehicle can keep.</summary>
    public static Customer OutOfReach(Customer order) => order with { Window = new(0, 0), Release = 1 };

    /// <summary>Routing alone: an order is released when it has cooled, and its window closes when it would be stale.</summary>
    public Instance Delivery()
    {
        var places = problem.Instance.PlacesById();
        return problem.WithoutLines().WithOrders(order =>
            places[order.Id] is var place && first.Misses(place) ? OutOfReach(order) : order with
            {
                Release = Math.Min(Limits.Magnitude, first.Ready[place]),
                Window = new(
                    problem.Orders[place].Opens,
                    first.Stale[place] > Limits.Magnitude ? double.PositiveInfinity : first.Stale[place]),
            });
    }

    /// <summary>The trips of a plan of the <see cref="Delivery"/>, with these batches less what is left out.</summary>
    public Draft Join(Plan delivery)
    {
        var trips = problem.DraftOf(delivery).Trips;
        var served = trips.SelectMany(trip => trip.Stops).ToHashSet();
        var needed = first.Batches
            .Select(batch => batch with { Feeds = [.. batch.Feeds.Where(feed => served.Contains(feed.Place))] });
        return new(trips, []) { Batches = [.. needed.Where(batch => batch.Feeds.Count > 0)] };
    }
}
