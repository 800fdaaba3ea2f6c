using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>A lower bound without an LP, for instances of any size: the fewest vehicles, and the least that they drive.</summary>
internal static class QuickBound
{
    private const int MostForNeighbours = 2_000;

    public static double Of(SolveContext context)
    {
        var problem = context.Problem;
        var (vehicles, travel) = Radial(context, new Packing(problem));
        if (problem.Customers <= MostForNeighbours && !context.ShouldStop)
        {
            travel = Math.Max(travel, ByNeighbours(problem));
        }

        return (vehicles * problem.FixedCost) + travel;
    }

    // The customers whose round trip costs r or more need some number of vehicles, and each of those drives r or more.
    // Summing over r sharpens the radial bound of Haimovich and Rinnooy Kan (1985).
    private static (int Vehicles, double Travel) Radial(SolveContext context, Packing packing)
    {
        var rule = context.Problem.Instance.TravelCosts;
        var outward = CheapestPaths(context, homeward: false);
        var homeward = rule.IsMatrix ? CheapestPaths(context, homeward: true) : outward;
        double RoundTrip(int node) => outward[node] + homeward[node];

        var (cargo, vehicles, travel) = (default(Cargo), 0, 0.0);
        foreach (var node in Enumerable.Range(1, context.Problem.Customers).OrderByDescending(RoundTrip))
        {
            cargo = packing.Add(cargo, node);
            var more = Math.Max(0, packing.Vehicles(cargo) - vehicles);
            travel += more * RoundTrip(node);
            vehicles += more;
        }

        return (vehicles, travel);
    }

    // Dijkstra's algorithm. If it is stopped, the nodes still open are at least as far as the last one settled.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CheapestPaths(SolveContext context, bool homeward)
    {
        var problem = context.Problem;
        double[] cost = [.. Enumerable.Range(0, problem.Nodes)
            .Select(node => homeward ? problem.Cost(node, 0) : problem.Cost(0, node))];
        if (problem.Instance.TravelCosts.IsMetric)
        {
            return cost;
        }

        List<int> open = [.. Enumerable.Range(1, problem.Customers)];
        var last = 0;
        while (open.Count > 0 && !context.ShouldStop)
        {
            var next = open[0];
            foreach (var node in open)
            {
                cost[node] = Math.Min(cost[node], cost[last] + (homeward ? problem.Cost(node, last) : problem.Cost(last, node)));
                next = cost[node] < cost[next] ? node : next;
            }

            open.Remove(last = next);
        }

        open.ForEach(node => cost[node] = cost[last]);
        return cost;
    }

    // Each customer pays half of the arc in and half of the arc out. Only the plant can be on both sides of it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ByNeighbours(Problem problem)
    {
        var travel = 0.0;
        for (var node = 1; node < problem.Nodes; node++)
        {
            var (cheapestIn, cheapestOut) = (problem.Cost(0, node), problem.Cost(node, 0));
            var cheapestPair = cheapestIn + cheapestOut;
            for (var other = 1; other < problem.Nodes; other++)
            {
                if (other != node)
                {
                    var (arcIn, arcOut) = (problem.Cost(other, node), problem.Cost(node, other));
                    cheapestPair = Math.Min(cheapestPair, Math.Min(arcIn + cheapestOut, cheapestIn + arcOut));
                    (cheapestIn, cheapestOut) = (Math.Min(cheapestIn, arcIn), Math.Min(cheapestOut, arcOut));
                }
            }

            travel += cheapestPair / 2;
        }

        return travel;
    }
}
