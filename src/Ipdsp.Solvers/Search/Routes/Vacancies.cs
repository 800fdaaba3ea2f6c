namespace Ipdsp.Solvers.Search;

/// <summary>
/// The room in each tour, in one array. To build a plan of thousands of tours by looking at each would miss the cache each time.
/// </summary>
internal sealed class Vacancies
{
    /// <summary>With no more than these, it does not pay.</summary>
    public const int FewestTours = 600;

    private readonly SearchGraph graph;
    private readonly RoutePlan plan;
    private readonly Room[] rooms;
    private readonly int[] found;

    public Vacancies(SearchGraph graph, RoutePlan plan)
    {
        (this.graph, this.plan) = (graph, plan);
        (rooms, found) = (new Room[plan.MostTours], new int[plan.MostTours]);
        for (var index = 0; index < plan.Count; index++)
        {
            Note(index);
        }
    }

    /// <summary>To be called for a tour that has changed.</summary>
    public void Note(int index)
    {
        var tour = plan[index];
        rooms[index] = new(tour.SpareLoad, tour.Ages?.SpareWait ?? double.PositiveInfinity, tour.Ages?.Lead ?? 0, tour.Nodes[1]);
    }

    /// <summary>Of each few tours with room for an order, the one whose first stop is least out of its way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> For(int node)
    {
        var (order, count, few, left, least) = (graph.Orders[node], 0, 1 + (plan.Count / FewestTours), 0, 0.0);
        for (var index = 0; index < plan.Count; index++)
        {
            var (load, wait, lead, first) = rooms[index];
            if (order.Demand <= load && Freshness.Age(order.Processing, double.MinNative(lead, order.DirectTime)) <= wait)
            {
                var detour = graph.Cost(first, node) - (graph.Orders[first].RoundTrip / 2);
                (count, left, least) = left > 0 ? (count, left - 1, least) : (count + 1, few - 1, double.PositiveInfinity);
                (found[count - 1], least) = detour < least ? (index, detour) : (found[count - 1], least);
            }
        }

        return found.AsSpan(0, count);
    }

    private readonly record struct Room(double Load, double Wait, double Lead, int First);
}
