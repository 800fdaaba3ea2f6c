namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>Turns a master solution into a plan.</summary>
internal static class Reinsertion
{
    /// <summary>
    /// Turns a spoiled route round if that cures it, and otherwise keeps its feasible beginning. Each customer cut off
    /// goes where it costs least. Null if one fits nowhere, as can happen with a limited fleet or non-metric roads.
    /// </summary>
    public static int[][]? Repair(Problem problem, int[][] solution)
    {
        var (routes, loose) = (new List<int[]>(), new List<int>());
        foreach (var route in solution)
        {
            int[] reversed = [.. Enumerable.Reverse(route)];
            var kept = !problem.IsFeasible(route) && problem.IsFeasible(reversed) ? reversed : route;
            for (; !problem.IsFeasible(kept); kept = kept[..^1])
            {
                loose.Add(kept[^1]);
            }

            routes.Add(kept);
        }

        return loose.TrueForAll(node => TryInsert(problem, routes, node)) ? [.. routes.Where(route => route.Length > 0)] : null;
    }

    private static bool TryInsert(Problem problem, List<int[]> routes, int node)
    {
        if (routes.Count < problem.MaxVehicles && routes.TrueForAll(route => route.Length > 0))
        {
            routes.Add([]);
        }

        var best = (Extra: double.PositiveInfinity, Index: -1, Route: Array.Empty<int>());
        foreach (var (index, route) in routes.Index())
        {
            var before = problem.RouteCost(route);
            for (var position = 0; position <= route.Length; position++)
            {
                int[] longer = [.. route.AsSpan(0, position), node, .. route.AsSpan(position)];
                var extra = problem.RouteCost(longer) - before;
                best = extra < best.Extra && problem.IsFeasible(longer) ? (extra, index, longer) : best;
            }
        }

        if (best.Index >= 0)
        {
            routes[best.Index] = best.Route;
        }

        return best.Index >= 0;
    }
}
