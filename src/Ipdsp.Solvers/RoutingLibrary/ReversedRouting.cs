using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>A model of the routing library. All transits are native tables, so no move calls back into managed code.</summary>
internal sealed class ReversedRouting : IDisposable
{
    private readonly ReversedProblem problem;
    private readonly SolveContext context;
    private readonly RoutingIndexManager indices;
    private readonly RoutingModel model;

    /// <summary>States the costs and the capacity. One of the two ways to state the shelf life must follow.</summary>
    public ReversedRouting(ReversedProblem problem, int vehicles, SolveContext context)
    {
        (this.problem, this.context) = (problem, context);
        indices = new RoutingIndexManager(context.Problem.Nodes, vehicles, 0);
        model = new RoutingModel(indices);
        model.solver().ReSeed(context.Options.Seed);

        var costs = Table(problem.Cost);
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs));
        model.SetFixedCostOfAllVehicles(problem.FixedCost);
        model.AddDimension(model.RegisterUnaryTransitVector(problem.Demand), 0, problem.Capacity, true, "load");
        if (problem.MayStrandCustomers)
        {
            var penalty = 10 * (1 + problem.FixedCost + costs.Max(row => row.Max()));
            foreach (var customer in Customers)
            {
                model.AddDisjunction([indices.NodeToIndex(customer)], penalty);
            }
        }
    }

    private IEnumerable<int> Customers => problem.Nodes.Skip(1);

    private Duration TimeLeft => Duration.FromTimeSpan(TimeSpan.FromSeconds(Math.Min(1e8, context.SecondsLeft)));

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
            var index = indices.NodeToIndex(from);
            model.solver().Add(age.CumulVar(index) >= production.CumulVar(index));
            model.NextVar(index).RemoveValues(
                Customers.Where(to => to != from && !problem.MayUse(from, to)).Select(indices.NodeToIndex).ToArray());
        }
    }

    /// <summary>Searches from <paramref name="start"/>, if the model admits it, and reports each better solution.</summary>
    public void Solve(RoutingSearchParameters parameters, int[][]? start, Action<int[][]> onBetter)
    {
        var (search, best) = (new NativeSearch(context), long.MaxValue);
        void OnSolution()
        {
            if (model.CostVar().Min() < best)
            {
                best = model.CostVar().Min();
                onBetter([.. Enumerable.Range(0, model.Vehicles()).Select(RouteOf).Where(route => route.Length > 0)]);
            }
        }

        if (context.ShouldStop)
        {
            return;
        }

        model.AddAtSolutionCallback(() => search.Guard(OnSolution));
        parameters.TimeLimit = TimeLeft;
        model.CloseModelWithParameters(parameters);
        var first = start is null ? null : model.ReadAssignmentFromRoutes(
            [.. start.Select(route => Enumerable.Reverse(route).Select(indices.NodeToIndex).ToArray())], true);

        parameters.TimeLimit = TimeLeft;
        if (!context.ShouldStop)
        {
            search.Run(() => model.SolveFromAssignmentWithParameters(first, parameters), model.CancelSearch);
        }
    }

    public void Dispose()
    {
        model.Dispose();
        indices.Dispose();
    }

    private RoutingDimension AddDuration(string name, Func<int, int, long> transit, long slack)
    {
        model.AddDimension(model.RegisterTransitMatrix(Table(transit)), slack, problem.ShelfLife, true, name);
        return model.GetDimensionOrDie(name);
    }

    private long[][] Table(Func<int, int, long> amount) =>
        [.. problem.Nodes.Select(from => problem.Nodes.Select(to => from == to ? 0 : amount(from, to)).ToArray())];

    private int[] RouteOf(int vehicle)
    {
        var stops = new Stack<int>();
        for (var index = model.NextVar(model.Start(vehicle)).Value(); !model.IsEnd(index); index = model.NextVar(index).Value())
        {
            stops.Push(indices.IndexToNode(index));
        }

        return [.. stops];
    }
}
