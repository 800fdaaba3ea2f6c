namespace Ipdsp.Solvers.Tests;

/// <summary>The true optimum of up to about 15 customers, by dynamic programming over sets of them.</summary>
internal static class SubsetProgramme
{
    /// <summary>Null when there is no plan.</summary>
    public static double? Optimum(Instance instance)
    {
        var oneRoute = CheapestRoutes(instance);
        var routesFrom = Enumerable.Range(1, oneRoute.Length - 1).Where(set => double.IsFinite(oneRoute[set]))
            .ToLookup(set => set & -set);

        // A layer for each vehicle keeps the travel apart from the fixed cost. Each route takes the lowest customer left.
        var best = double.PositiveInfinity;
        Dictionary<int, double> travel = new() { [0] = 0 };
        for (var vehicles = 1; vehicles <= (instance.VehicleTypes[0].Count ?? int.MaxValue) && travel.Count > 0; vehicles++)
        {
            Dictionary<int, double> next = [];
            foreach (var (served, cost) in travel)
            {
                foreach (var route in routesFrom[~served & (served + 1)].Where(route => (route & served) == 0))
                {
                    var before = next.GetValueOrDefault(served | route, double.PositiveInfinity);
                    next[served | route] = Math.Min(before, cost + oneRoute[route]);
                }
            }

            travel = next;
            var all = travel.GetValueOrDefault(oneRoute.Length - 1, double.PositiveInfinity);
            best = Math.Min(best, (vehicles * instance.VehicleTypes[0].FixedCost) + all);
        }

        return double.IsFinite(best) ? best : null;
    }

    // Routes grow at the front. An ending is kept unless another with the same stops and start is as cheap and as fresh.
    private static double[] CheapestRoutes(Instance instance)
    {
        var (count, life) = (instance.Customers.Count, instance.ShelfLife ?? double.MaxValue);
        var cheapest = Enumerable.Repeat(double.PositiveInfinity, 1 << count).ToArray();
        var endings = new List<(int First, double Cost, double Oldest)>?[1 << count];
        for (var set = 1; set < 1 << count; set++)
        {
            int[] nodes = [.. Enumerable.Range(1, count).Where(node => (set >> (node - 1) & 1) == 1)];
            if (!BruteForce.Fits(nodes.Sum(node => instance.OrderAt(node).Demand[0]), instance.VehicleTypes[0].Capacity[0]))
            {
                continue;
            }

            var making = nodes.Sum(node => instance.OrderAt(node).ProcessingTime);
            var kept = endings[set] = [];
            foreach (var first in nodes)
            {
                var (rest, service) = (set ^ (1 << (first - 1)), instance.OrderAt(first).ServiceTime);
                var candidates = rest == 0
                    ? [(Cost: BruteForce.Leg(instance, first, 0), Oldest: making)]
                    : (endings[rest] ?? []).Select(next => (
                        Cost: BruteForce.Leg(instance, first, next.First) + next.Cost,
                        Oldest: Math.Max(making, service + instance.TravelTime(first, next.First) + next.Oldest)));
                var freshest = double.PositiveInfinity;
                foreach (var (cost, oldest) in candidates.Order().Where(ending => BruteForce.Fits(ending.Oldest, life)))
                {
                    if (oldest < freshest)
                    {
                        kept.Add((first, cost, freshest = oldest));
                    }

                    if (instance.ShelfLife is null || BruteForce.Fits(instance.TravelTime(0, first) + oldest, life))
                    {
                        cheapest[set] = Math.Min(cheapest[set], BruteForce.Leg(instance, 0, first) + cost);
                    }
                }
            }
        }

        return cheapest;
    }
}
