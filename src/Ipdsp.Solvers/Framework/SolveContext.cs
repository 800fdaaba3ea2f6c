namespace Ipdsp.Solvers;

/// <summary>A solve of the paper's model: its problem, and the best routes and bound so far.</summary>
internal sealed class SolveContext : MethodContext
{
    private double bestCost = double.PositiveInfinity;

    public SolveContext(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
        : base(instance, method, options, cancellation)
    {
        Problem = new Problem(instance);
        StartRoutes = options.Start is null ? null : Problem.NodesOf(options.Start);
    }

    public Problem Problem { get; }

    /// <summary>The routes of the user's earlier plan, which may now be incomplete, overloaded or stale.</summary>
    public int[][]? StartRoutes { get; }

    public override double BestCost => bestCost;

    /// <summary>The best plan as lists of nodes, without the plant. Not to be changed.</summary>
    public int[][]? BestRoutes { get; private set; }

    /// <summary>Keeps a copy of the routes if they are the cheapest yet, and says whether they were.</summary>
    /// <param name="routes">As lists of nodes.</param>
    /// <param name="breaksTie">Whether they cost no more than the best, and are to be taken for another reason.</param>
    /// <exception cref="InvalidOperationException">
    /// They are the cheapest yet and fail the checker: the method is at fault.
    /// </exception>
    public bool Offer(IEnumerable<IReadOnlyList<int>> routes, bool breaksTie = false)
    {
        int[][] copy = [.. routes.Where(route => route.Count > 0).Select(route => route.ToArray())];
        var cost = copy.Sum(route => Problem.RouteCost(route));
        lock (Gate)
        {
            if (!breaksTie && cost >= BestCost - Math.Min(2e-13 * cost, CostScale.LeastSaving(cost) / 4))
            {
                return false;
            }

            var stated = Problem.Scale.StatedCost(cost, copy.Length);
            var plan = Best with { Status = PlanStatus.Feasible, Cost = stated, Routes = Schedule.Of(Problem.Instance, copy) };
            RequireValid(plan);
            (BestRoutes, bestCost) = (copy, cost);
            Publish(plan);
            return true;
        }
    }

    /// <summary>With whole costs the bound is rounded up.</summary>
    public override void RaiseBound(double least) => base.RaiseBound(Problem.RoundBound(least));

    public override string? Screen() => RouteScreen.Reason(Problem);

    public override void Run(IMethod method) => method.Solve(this);

    public override void OfferStart()
    {
        if (StartRoutes is { } routes && Problem.IsPlan(routes))
        {
            Offer(routes);
        }
    }

    protected override double Stated(double least) => Problem.Scale.StatedBound(least);
}
