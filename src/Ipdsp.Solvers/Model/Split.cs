namespace Ipdsp.Solvers;

/// <summary>
/// Cuts a giant tour into its cheapest feasible routes, as a shortest path over the places to cut (Prins 2004).
/// Extending a route by a stop takes constant time, and evaluating a tour allocates nothing once the buffers exist.
/// </summary>
internal sealed class Split(Problem problem)
{
    private const int Skipped = -1;

    private readonly Visit[] visits = new Visit[problem.Customers];
    private readonly int[] reach = new int[problem.Customers];
    private readonly int[] fewestRoutes = new int[problem.Nodes];
    private readonly int[] routeStart = new int[problem.Nodes];
    private readonly List<int[]> routeStartByVehicle = [];
    private double[] cheapest = new double[problem.Nodes];
    private double[] cheapestWithOneMore = new double[problem.Nodes];

    /// <summary>The most memory that the split for a limited fleet can take.</summary>
    public static double Bytes(Problem problem) =>
        problem.MaxVehicles < problem.Customers ? (double)sizeof(int) * problem.MaxVehicles * problem.Nodes : 0;

    /// <summary>The worth of a tour that holds every customer once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TourCost Evaluate(ReadOnlySpan<int> tour)
    {
        var (faults, cost) = SplitOverAnyLegs(tour);
        return cost < problem.NoRoad ? new(faults, cost) : new(faults + (int)(cost / problem.NoRoad), cost % problem.NoRoad);
    }

    /// <summary>The cheapest routes that keep the tour's order, or null if no cutting gives a plan.</summary>
    public int[][]? Routes(ReadOnlySpan<int> tour)
    {
        if (!Evaluate(tour).IsPlan)
        {
            return null;
        }

        var routes = new Stack<int[]>();
        for (var end = tour.Length; end > 0; end = routeStart[end])
        {
            routes.Push(tour[routeStart[end]..end].ToArray());
        }

        return [.. routes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TourCost SplitOverAnyLegs(ReadOnlySpan<int> tour)
    {
        var penalty = Load(tour);
        var cost = SplitFreely(penalty);
        if (cost < penalty && problem.MaxVehicles == tour.Length)
        {
            return new(0, cost);
        }

        var (routes, skipped) = (0, 0);
        for (var end = tour.Length; end > 0; end = routeStart[end] == Skipped ? end - 1 : routeStart[end])
        {
            (routes, skipped) = routeStart[end] == Skipped ? (routes, skipped + 1) : (routes + 1, skipped);
        }

        if (skipped > 0 || routes <= problem.MaxVehicles)
        {
            return new(skipped + Math.Max(0, routes - problem.MaxVehicles), Math.Max(0, cost - (skipped * penalty)));
        }

        var lacking = CountFewestRoutes() - problem.MaxVehicles;
        return lacking > 0 ? new(lacking, cost) : new(0, SplitWithinFleet());
    }

    // Looks each arc up once, and returns an amount above the cost of every split of this tour.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Load(ReadOnlySpan<int> tour)
    {
        var (previous, total) = (0, 1.0);
        for (var i = 0; i < tour.Length; i++)
        {
            var node = tour[i];
            var visit = visits[i] = new Visit(
                problem.Demand[node],
                problem.Processing[node],
                problem.Time(Problem.Plant, node),
                problem.Time(previous, node),
                problem.FixedCost + problem.Cost(Problem.Plant, node),
                problem.Cost(previous, node),
                problem.Cost(node, Problem.Plant));
            total += visit.CostToOpen + visit.CostFromPrevious + visit.CostHome;
            previous = node;
        }

        return 2 * total;
    }

    // A customer who is fresh only through a neighbour may fit no route of this tour, and is then skipped at a penalty.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SplitFreely(double penalty)
    {
        Array.Fill(cheapest, double.PositiveInfinity);
        cheapest[0] = 0;
        for (var start = 0; start < visits.Length; start++)
        {
            reach[start] = TryRoutesFrom(start, cheapest[start], cheapest, routeStart);
            if (reach[start] == start && cheapest[start] + penalty < cheapest[start + 1])
            {
                (cheapest[start + 1], routeStart[start + 1]) = (cheapest[start] + penalty, Skipped);
            }
        }

        return cheapest[^1];
    }

    // A further stop never lightens the load or freshens an earlier order, so the first failure ends the scan.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryRoutesFrom(int start, double costBefore, double[] costs, int[] starts)
    {
        var stops = visits;
        var (capacity, ageLimit) = (problem.Capacity, problem.Freshness.Left(stops[start].TimeFromPlant));
        var (route, cost, end) = (stops[start].Alone, costBefore + stops[start].CostToOpen, start);
        while (route.Load <= capacity && route.WorstAge <= ageLimit)
        {
            var total = cost + stops[end++].CostHome;
            if (total < costs[end])
            {
                (costs[end], starts[end]) = (total, start);
            }

            if (end == stops.Length)
            {
                break;
            }

            route = route.Then(stops[end].Alone, stops[end].TimeFromPrevious);
            cost += stops[end].CostFromPrevious;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountFewestRoutes()
    {
        for (var start = visits.Length - 1; start >= 0; start--)
        {
            var fewest = visits.Length;
            for (var end = start + 1; end <= reach[start]; end++)
            {
                fewest = Math.Min(fewest, fewestRoutes[end]);
            }

            fewestRoutes[start] = fewest + 1;
        }

        return fewestRoutes[0];
    }

    // Bellman's recursion with a layer per vehicle, over the cuts from which the remaining vehicles can finish the tour.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SplitWithinFleet()
    {
        var (best, bestVehicles) = (double.PositiveInfinity, 0);
        Array.Fill(cheapest, double.PositiveInfinity);
        cheapest[0] = 0;
        for (var used = 0; used < problem.MaxVehicles; used++)
        {
            if (used == routeStartByVehicle.Count)
            {
                routeStartByVehicle.Add(new int[problem.Nodes]);
            }

            Array.Fill(cheapestWithOneMore, double.PositiveInfinity);
            for (var start = used; start < visits.Length; start++)
            {
                if (cheapest[start] < best && used + fewestRoutes[start] <= problem.MaxVehicles)
                {
                    TryRoutesFrom(start, cheapest[start], cheapestWithOneMore, routeStartByVehicle[used]);
                }
            }

            (cheapest, cheapestWithOneMore) = (cheapestWithOneMore, cheapest);
            (best, bestVehicles) = cheapest[^1] < best ? (cheapest[^1], used + 1) : (best, bestVehicles);
        }

        for (var end = visits.Length; end > 0; end = routeStart[end])
        {
            routeStart[end] = routeStartByVehicle[--bestVehicles][end];
        }

        return best;
    }

    private readonly record struct Visit(
        double Demand,
        double Processing,
        double TimeFromPlant,
        double TimeFromPrevious,
        double CostToOpen,
        double CostFromPrevious,
        double CostHome)
    {
        public Segment Alone => new(Demand, Processing, 0, Processing);
    }
}
