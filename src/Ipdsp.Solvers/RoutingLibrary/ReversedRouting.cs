using Google.OrTools.ConstraintSolver;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>The paper's model in the routing library, on routes that are driven backwards.</summary>
internal sealed class ReversedRouting : LibraryModel
{
    private readonly ReversedProblem problem;
    private readonly SolveContext context;

    /// <summary>States the costs and the capacity. One of the two ways to state the shelf life must follow.</summary>
    public ReversedRouting(ReversedProblem problem, int vehicles, SolveContext context)
        : base(context, [.. Enumerable.Repeat(Problem.Plant, vehicles)])
    {
        (this.problem, this.context) = (problem, context);
        var costs = Table(problem.Cost);
        Model.SetArcCostEvaluatorOfAllVehicles(Model.RegisterTransitMatrix(costs));
        Model.SetFixedCostOfAllVehicles(problem.FixedCost);
        Model.AddDimension(Model.RegisterUnaryTransitVector(problem.Demand), 0, problem.Capacity, true, "load");
        if (problem.MayStrandCustomers)
        {
            var penalty = 10 * (1 + problem.FixedCost + costs.Max(row => row.Max()));
            foreach (var customer in Customers)
            {
                Model.AddDisjunction([Indices.NodeToIndex(customer)], penalty);
            }
        }
    }

    private IEnumerable<int> Customers => context.Problem.AllOrders;

    /// <summary>
    /// States more than the shelf life asks, in a single dimension. The construction heuristics see only dimensions, so
    /// they fail on the exact model whenever a delivery in mid-route is the oldest.
    /// </summary>
    public void KeepFreshCautiously() => AddDuration("cautious", problem.Cautious, slack: 0);

    /// <summary>States the shelf life exactly: at each stop, the age may be no less than the processing so far.</summary>
    public void KeepFresh()
    {
        var production = AddDuration("production", problem.Production, slack: 0);
        var age = AddDuration("age", problem.Travel, problem.ShelfLife);
        foreach (var from in Customers.TakeWhile(_ => !context.ShouldStop))
        {
            var index = Indices.NodeToIndex(from);
            Model.solver().Add(age.CumulVar(index) >= production.CumulVar(index));
            Model.NextVar(index).RemoveValues(
                Customers.Where(to => to != from && !problem.MayUse(from, to)).Select(Indices.NodeToIndex).ToArray());
        }
    }

    /// <summary>Searches from <paramref name="start"/>, if the model admits it, and reports each better solution.</summary>
    public void Solve(RoutingSearchParameters parameters, int[][]? start, Action<int[][]> onBetter) => Search(
        parameters,
        start?.Select(Enumerable.Reverse),
        routes => onBetter([.. routes.Where(route => route.Length > 0).Select(route => Enumerable.Reverse(route).ToArray())]));

    private RoutingDimension AddDuration(string name, Func<int, int, long> transit, long slack)
    {
        Model.AddDimension(Model.RegisterTransitMatrix(Table(transit)), slack, problem.ShelfLife, true, name);
        return Model.GetDimensionOrDie(name);
    }
}
