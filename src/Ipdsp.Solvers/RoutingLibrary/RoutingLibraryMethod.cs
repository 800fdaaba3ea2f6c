using Google.OrTools.ConstraintSolver;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>The baseline: the OR-Tools routing library, with savings for a first plan and guided local search after it.</summary>
internal sealed class RoutingLibraryMethod : IDayMethod
{
    // Measured, for the check of the memory.
    private const double BytesPerPairOfNodes = 300;

    // With all pairs, a short shelf life has nearly every saving tried and refused, which is very slow.
    private const double SavingsPerCustomer = 30;

    public string Name => "ortools";

    public string Summary => "The OR-Tools routing library with guided local search, as a baseline.";

    public IReadOnlyList<Parameter> Parameters => [];

    public bool NeedsOrTools => true;

    public Rules DayRules => RulesKept.RoutingLibrary;

    public void Solve(DayContext context)
    {
        var tables = context.Problem.Types.DistinctBy(type => type.CostFactor).Count() + context.Problem.Profiles.Length - 1;
        var bytes = (BytesPerPairOfNodes + (3.0 * sizeof(long) * tables)) * context.Problem.Nodes * context.Problem.Nodes;
        if (!context.ShouldStop && !MemoryGuard.Refuses(context, bytes))
        {
            using var routing = new DayRouting(context);
            routing.Solve();
        }
    }

    public void Solve(SolveContext context)
    {
        if (MemoryGuard.Refuses(context, BytesPerPairOfNodes * context.Problem.Nodes * context.Problem.Nodes))
        {
            return;
        }

        var problem = new ReversedProblem(context.Problem);
        var first = context.BestRoutes ?? Construct(problem, context);
        if (!context.ShouldStop && context.Options.Iterations != 0)
        {
            Improve(problem, first, context);
        }
    }

    private static int[][]? Construct(ReversedProblem problem, SolveContext context)
    {
        using var routing = new ReversedRouting(problem, context.Problem.MaxVehicles, context);
        if (problem.IsPerishable)
        {
            routing.KeepFreshCautiously();
        }

        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelSavings;
        parameters.SavingsParameters.NeighborsRatio = Math.Min(1, SavingsPerCustomer / context.Problem.Customers);
        parameters.SolutionLimit = 1;
        int[][]? first = null;
        routing.Solve(parameters, null, routes => Offer(context, first = routes));
        return first;
    }

    private static void Improve(ReversedProblem problem, int[][]? first, SolveContext context)
    {
        // Idle vehicles slow every neighbourhood down, so only a few spare ones are kept.
        var stranded = context.Problem.Customers - (first?.Sum(route => route.Length) ?? 0);
        var needed = (first?.Length ?? 0) + stranded;
        var vehicles = Math.Min(context.Problem.MaxVehicles, needed + 2 + (needed / 50));
        using var routing = new ReversedRouting(problem, vehicles, context);
        if (problem.IsPerishable)
        {
            routing.KeepFresh();
        }

        routing.Solve(LibraryModel.GuidedLocalSearch(context.Options.Iterations), first, routes => Offer(context, routes));
    }

    private static void Offer(SolveContext context, int[][] routes)
    {
        if (context.Problem.IsPlan(routes))
        {
            context.Offer(routes);
        }
    }
}
