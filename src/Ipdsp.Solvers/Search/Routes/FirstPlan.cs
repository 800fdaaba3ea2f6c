namespace Ipdsp.Solvers.Search;

/// <summary>Builds routes by greedy insertion. They break a limit only where the fleet or the roads leave no choice.</summary>
internal static class FirstPlan
{
    /// <summary>Keeps what still fits of <paramref name="earlier"/>, and inserts the other customers, furthest first.</summary>
    public static RoutePlan Build(Problem problem, SearchGraph graph, int[][] earlier, Rng rng)
    {
        var kept = earlier
            .Select(route => FeasibleBeginning(problem, route))
            .Where(route => route.Length > 0)
            .OrderByDescending(route => route.Length)
            .ToList();
        var routes = kept.Concat(DependentPairs(problem, [.. kept.SelectMany(route => route)])).Take(problem.MaxVehicles);
        var plan = new RoutePlan(graph, PenalisedCost.Forbidding(graph), [.. routes.Select(graph.Renumber)], problem.MaxVehicles);
        var insertion = new GreedyInsertion(graph, plan, rng);
        var unplaced = Enumerable.Range(1, problem.Customers)
            .Where(node => plan.TripOf[node] == WorkingPlan.Nowhere).ToArray();
        Array.Sort(Array.ConvertAll(unplaced, node => -graph.Orders[node].DirectTime), unplaced);
        insertion.InsertEach(unplaced);
        plan.Commit();
        return plan;
    }

    private static int[] FeasibleBeginning(Problem problem, int[] route) =>
        route[..Enumerable.Range(0, route.Length + 1).Last(stops => problem.IsFeasible(route.AsSpan(0, stops)))];

    private static IEnumerable<int[]> DependentPairs(Problem problem, HashSet<int> placed)
    {
        for (var node = 1; node < problem.Nodes; node++)
        {
            if (!placed.Contains(node)
                && FreshPredecessors.Of(problem, node).FirstOrDefault(first => !placed.Contains(first)) is > 0 and var leader)
            {
                placed.UnionWith([leader, node]);
                yield return [leader, node];
            }
        }
    }
}
