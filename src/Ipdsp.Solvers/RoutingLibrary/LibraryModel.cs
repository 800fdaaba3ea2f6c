using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>A model of the routing library. All transits are native tables, so no move calls back into managed code.</summary>
internal abstract class LibraryModel : IDisposable
{
    // The library refuses a longer time limit.
    private const double MostSeconds = 1e8;

    private readonly MethodContext context;

    /// <param name="context">The solve.</param>
    /// <param name="plants">For each vehicle, where it starts and ends.</param>
    protected LibraryModel(MethodContext context, int[] plants)
    {
        (this.context, Indices) = (context, new(context.Instance.Places, plants.Length, plants, plants));
        Model = new(Indices);
        Model.solver().ReSeed(context.Options.Seed);
    }

    protected RoutingIndexManager Indices { get; }

    protected RoutingModel Model { get; }

    protected IEnumerable<int> Nodes => Enumerable.Range(0, context.Instance.Places);

    private Duration TimeLeft => Duration.FromTimeSpan(TimeSpan.FromSeconds(Math.Min(MostSeconds, context.SecondsLeft)));

    public static RoutingSearchParameters GuidedLocalSearch(long? solutions)
    {
        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.SolutionLimit = Math.Max(1, solutions ?? long.MaxValue);
        return parameters;
    }

    public void Dispose()
    {
        Model.Dispose();
        Indices.Dispose();
    }

    /// <summary>
    /// Searches from a start, if the model admits it, and reports each better solution: the stops of each vehicle.
    /// </summary>
    protected void Search(RoutingSearchParameters parameters, IEnumerable<IEnumerable<int>>? start, Action<List<int[]>> onBetter)
    {
        var (search, best) = (new NativeSearch(context), long.MaxValue);
        void OnSolution()
        {
            if (Model.CostVar().Min() < best)
            {
                best = Model.CostVar().Min();
                onBetter([.. Enumerable.Range(0, Model.Vehicles()).Select(StopsOf)]);
            }
        }

        if (context.ShouldStop)
        {
            return;
        }

        Model.AddAtSolutionCallback(() => search.Guard(OnSolution));
        parameters.TimeLimit = TimeLeft;
        Model.CloseModelWithParameters(parameters);
        var first = start is null ? null
            : Model.ReadAssignmentFromRoutes([.. start.Select(route => route.Select(Indices.NodeToIndex).ToArray())], true);

        parameters.TimeLimit = TimeLeft;
        if (!context.ShouldStop)
        {
            search.Run(() => Model.SolveFromAssignmentWithParameters(first, parameters), Model.CancelSearch);
        }
    }

    protected long[][] Table(Func<int, int, long> amount) =>
        [.. Nodes.Select(from => Nodes.Select(to => from == to ? 0 : amount(from, to)).ToArray())];

    private int[] StopsOf(int vehicle)
    {
        var stops = new List<int>();
        for (var index = Model.NextVar(Model.Start(vehicle)).Value(); !Model.IsEnd(index); index = Model.NextVar(index).Value())
        {
            stops.Add(Indices.IndexToNode(index));
        }

        return [.. stops];
    }
}
