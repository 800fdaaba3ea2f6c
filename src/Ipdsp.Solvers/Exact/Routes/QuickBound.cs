namespace Ipdsp.Solvers.Exact;

/// <summary>A lower bound without an LP, for instances of any size: the fewest vehicles, and the least that they drive.</summary>
internal static class QuickBound
{
    /// <summary>The cheapest arcs take a pass over all pairs, which beyond this is more than a quick bound may.</summary>
    public const int MostForNeighbours = 2_000;

    public static double Of(SolveContext context)
    {
        var (problem, vehicleBound) = (context.Problem, new VehicleBound(context.Problem));
        var travel = Radial(context, vehicleBound);
        if (problem.Customers <= MostForNeighbours && !context.ShouldStop)
        {
            travel = Math.Max(travel, ByNeighbours(problem));
        }

        return (vehicleBound.VehiclesForAll * problem.FixedCost) + travel;
    }

    // The customers whose round trip costs r or more need some number of vehicles, and each of those drives r or more.
    // Summing over r sharpens the radial bound of Haimovich and Rinnooy Kan (1985).
    private static double Radial(SolveContext context, VehicleBound vehicleBound)
    {
        double[] Cheapest(ShortestPaths.Measure way) => ShortestPaths.Of(context.Problem, way, () => context.ShouldStop);
        var outward = Cheapest(ShortestPaths.Measure.CostFromPlant);
        var isDirected = context.Problem.Instance.TravelCosts.IsMatrix || context.Problem.LacksRoads;
        var homeward = isDirected ? Cheapest(ShortestPaths.Measure.CostToPlant) : outward;
        double RoundTrip(int node) => outward[node] + homeward[node];

        var (orders, vehicles, travel) = (default(OrderTotals), 0, 0.0);
        foreach (var node in Enumerable.Range(1, context.Problem.Customers).OrderByDescending(RoundTrip))
        {
            orders = vehicleBound.Add(orders, node);
            var more = Math.Max(0, vehicleBound.Vehicles(orders) - vehicles);
            travel += more * RoundTrip(node);
            vehicles += more;
        }

        return travel;
    }

    // Each customer pays half of the arc in and half of the arc out. Only the depot can be on both sides of it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ByNeighbours(Problem problem)
    {
        var travel = 0.0;
        for (var node = 1; node < problem.Nodes; node++)
        {
            var (cheapestIn, cheapestOut) = (problem.Cost(Graph.Depot, node), problem.Cost(node, Graph.Depot));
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
