namespace Ipdsp.Solvers.Tests;

/// <summary>The true optimum of an instance of up to about ten customers, from the problem's statement alone.</summary>
internal static class BruteForce
{
    /// <summary>Tries every order of every set of customers, then every partition. Null when there is no plan.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="allows">Which sets of nodes may share a route.</param>
    public static double? Optimum(Instance instance, Func<IEnumerable<int>, bool>? allows = null)
    {
        var everyone = (1 << instance.Customers.Count) - 1;
        var oneRoute = Enumerable.Repeat(double.PositiveInfinity, everyone + 1).ToArray();
        Extend(instance, [], 0, oneRoute);
        for (var set = 1; allows is not null && set <= everyone; set++)
        {
            var nodes = Enumerable.Range(1, instance.Customers.Count).Where(node => (set & (1 << (node - 1))) != 0);
            oneRoute[set] = allows(nodes) ? oneRoute[set] : double.PositiveInfinity;
        }

        var best = (double[])oneRoute.Clone();
        var fleet = Math.Min(instance.VehicleTypes[0].Count ?? int.MaxValue, instance.Customers.Count);
        for (var vehicles = 2; vehicles <= fleet; vehicles++)
        {
            for (var set = everyone; set > 0; set--)
            {
                for (var route = (set - 1) & set; route > 0; route = (route - 1) & set)
                {
                    best[set] = Math.Min(best[set], oneRoute[route] + best[set ^ route]);
                }
            }
        }

        return double.IsFinite(best[everyone]) ? best[everyone] : null;
    }

    /// <summary>The tests' own tolerance: the last few bits of a double, and no more.</summary>
    public static bool Fits(double value, double limit) => value <= limit * (1 + 4e-15);

    /// <summary>Simulates one route on the clock, its orders made in delivery order.</summary>
    public static bool IsFeasible(Instance instance, IReadOnlyList<int> route)
    {
        var (load, departure) = (0.0, 0.0);
        foreach (var node in route)
        {
            load += instance.OrderAt(node).Demand[0];
            departure += instance.OrderAt(node).ProcessingTime;
        }

        var (clock, productionStart, at) = (departure, 0.0, 0);
        foreach (var node in route)
        {
            clock += instance.TravelTime(at, node);
            if (instance.ShelfLife is { } shelfLife && !Fits(clock - productionStart, shelfLife))
            {
                return false;
            }

            clock += instance.OrderAt(node).ServiceTime;
            productionStart += instance.OrderAt(node).ProcessingTime;
            at = node;
        }

        return Fits(load, instance.VehicleTypes[0].Capacity[0]);
    }

    /// <summary>Infinite where either matrix has no road.</summary>
    public static double Leg(Instance instance, int from, int to) =>
        double.IsFinite(instance.TravelTime(from, to)) ? instance.TravelCost(from, to) : double.PositiveInfinity;

    // A stop added at the end never makes an earlier one fresher or the load lighter, so infeasible beginnings are final.
    private static void Extend(Instance instance, List<int> route, double costSoFar, double[] oneRoute)
    {
        var set = route.Sum(node => 1 << (node - 1));
        for (var node = 1; node <= instance.Customers.Count; node++)
        {
            var larger = set | (1 << (node - 1));
            var cost = costSoFar + Leg(instance, route.Count == 0 ? 0 : route[^1], node);
            route.Add(node);
            if (larger != set && IsFeasible(instance, route))
            {
                oneRoute[larger] = Math.Min(oneRoute[larger], instance.VehicleTypes[0].FixedCost + cost + Leg(instance, node, 0));
                Extend(instance, route, cost, oneRoute);
            }

            route.RemoveAt(route.Count - 1);
        }
    }
}
