using Ipdsp.Solvers.Sat;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>
/// The decomposition with a two-index master that holds a relaxation of the shelf life, cuts on minimal spoiled
/// sub-paths, and a repair of every master solution.
/// </summary>
internal sealed class LbbdStrongMethod : IMethod, IFormulation
{
    private const double SearchShare = 0.25;
    private const long SearchIterationsPerCustomer = 3_000;

    public string Name => "lbbd-strong";

    public string Summary => "Benders decomposition with a two-index master, sub-path cuts and repair.";

    public IReadOnlyList<Parameter> Parameters => [];

    public bool NeedsOrTools => true;

    /// <summary>Whether the master knows of the shelf life. Tests go without, so that the cuts must do all the work.</summary>
    public bool BoundsAges { get; init; } = true;

    public void Solve(SolveContext context)
    {
        var (problem, seconds) = (context.Problem, context.SecondsLeft);
        if (MemoryGuard.Refuses(context, ModelSize.TwoIndex(problem)))
        {
            return;
        }

        if (ModelSize.SecondsToLoad(problem) > Math.Max(1, seconds * (1 - SearchShare)))
        {
            context.GiveUp($"There is no bound: a master for {problem.Customers} customers cannot be loaded in this time.");
            RuinAndRecreate.Run(context, new SearchBudget(seconds, context.Options.Iterations));
            return;
        }

        var iterations = context.Options.Iterations ?? (SearchIterationsPerCustomer * problem.Customers);
        RuinAndRecreate.Run(context, new SearchBudget(seconds * SearchShare, iterations));
        CuttingLoop.Solve(context, this);
    }

    public void Build(ArcModel routes, SolveContext context)
    {
        routes.AddLoads();
        VehicleAssignment.AddIfTight(routes);
        if (context.Problem.IsPerishable && BoundsAges)
        {
            routes.AddTravel();
            AddWorstAges(routes);
        }
    }

    public void Cut(ArcModel routes, IReadOnlyCollection<int[]> infeasible)
    {
        // The master's next try is often the same route backwards.
        var paths = infeasible.Concat(infeasible.Select(route => Enumerable.Reverse(route).ToArray()))
            .SelectMany(route => TournamentCuts.Of(routes.Problem.Real, route));
        foreach (var path in paths.DistinctBy(path => string.Join(' ', path)))
        {
            TournamentCuts.Forbid(routes, path);
        }
    }

    public int[][]? Repair(Problem problem, int[][] solution) => Reinsertion.Repair(problem, solution);

    // The worst age on a route that ended at each customer. Every later order adds its processing to it. A stop's own
    // age enters as if its predecessor were reached by the shortest path, and that is the relaxation.
    private static void AddWorstAges(ArcModel routes)
    {
        var problem = routes.Problem;
        var worstAge = routes.AddByCustomer(
            node => problem.EarliestArrival(node) + problem.Processing[node], _ => problem.ShelfLife);
        foreach (var (from, to, isUsed) in routes.Deliveries)
        {
            var ownAge = problem.EarliestArrival(from) + problem.Time(from, to) + problem.Processing[to];
            routes.AddGap(isUsed, worstAge[0], worstAge[to], ownAge);
            if (from > 0)
            {
                routes.AddGap(isUsed, worstAge[from], worstAge[to], problem.Processing[to]);
            }
        }
    }
}
