namespace Ipdsp.Solvers.Auto;

/// <summary>Joins routes where that costs nothing. Without a fixed cost, no method has a reason to.</summary>
internal static class SpareVehicles
{
    // It tries every pair of them.
    private const int MostRoutes = 1_000;

    public static void Save(SolveContext context)
    {
        var problem = context.Problem;
        if (problem.FixedCost > 0 || context.BestRoutes is not { Length: > 1 and <= MostRoutes } best)
        {
            return;
        }

        List<int[]> routes = [.. best];
        foreach (var (first, second) in Enumerable.Range(0, best.Length)
            .SelectMany(_ => Enumerable.Range(0, best.Length), ValueTuple.Create))
        {
            if (first != second && (routes[first], routes[second]) is ([.., var last] head, [var next, ..] tail)
                && problem.Cost(last, next) - problem.Cost(last, Problem.Plant) - problem.Cost(Problem.Plant, next)
                    <= 1e-15 * context.BestCost
                && problem.IsFeasible([.. head, .. tail]))
            {
                (routes[first], routes[second]) = ([.. head, .. tail], []);
            }
        }

        if (routes.Exists(route => route.Length == 0))
        {
            context.Offer(routes, breaksTie: true);
        }
    }
}
