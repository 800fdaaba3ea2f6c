namespace Ipdsp.Solvers.Auto;

/// <summary>
/// Settles a handful of customers by trying every route and every way to share them out, which takes less time than it would to
/// load an LP solver. A set of customers is a number with a bit for each.
/// </summary>
internal sealed class ExhaustiveRouteSearch
{
    public const int MostCustomers = 7;

    private readonly Problem problem;

    // By set: its cheapest route.
    private readonly int[]?[] routes;
    private readonly double[] costs;

    private ExhaustiveRouteSearch(Problem problem)
    {
        (this.problem, routes, costs) = (problem, new int[1 << problem.Customers][], new double[1 << problem.Customers]);
        Extend(new int[problem.Customers], length: 0, set: 0);
    }

    /// <summary>Offers the optimum and proves it. Where there is no plan it says nothing, since it cannot say why.</summary>
    public static void Settle(SolveContext context)
    {
        if (new ExhaustiveRouteSearch(context.Problem).CheapestPlan() is { } plan)
        {
            context.Offer(plan.Routes);
            context.RaiseBound(context.BestCost);
        }
    }

    private void Extend(int[] stops, int length, int set)
    {
        var route = stops.AsSpan(0, length);
        if (length > 0 && problem.IsFeasible(route) && problem.RouteCost(route) is var cost
            && (routes[set] is null || cost < costs[set]))
        {
            (routes[set], costs[set]) = (route.ToArray(), cost);
        }

        for (var node = 1; node <= problem.Customers; node++)
        {
            if ((set & (1 << (node - 1))) == 0)
            {
                stops[length] = node;
                Extend(stops, length + 1, set | (1 << (node - 1)));
            }
        }
    }

    // Each round allows one more vehicle. It goes down the sets, so that it builds on the last round's plans alone.
    private Cover? CheapestPlan()
    {
        var covers = new Cover?[routes.Length];
        covers[0] = new([], 0);
        for (var vehicles = 1; vehicles <= problem.MaxVehicles; vehicles++)
        {
            for (var set = covers.Length - 1; set > 0; set--)
            {
                for (var part = set; part > 0; part = (part - 1) & set)
                {
                    if (routes[part] is { } route && covers[set ^ part] is { } rest
                        && !(rest.Cost + costs[part] >= covers[set]?.Cost))
                    {
                        covers[set] = new([.. rest.Routes, route], rest.Cost + costs[part]);
                    }
                }
            }
        }

        return covers[^1];
    }

    private sealed record Cover(int[][] Routes, double Cost);
}
