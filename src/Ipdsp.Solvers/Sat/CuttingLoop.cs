using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>
/// Algorithm 1 for a solver without lazy constraints: solve a relaxation, check every solution that it passes through
/// in real numbers, cut the infeasible routes, and solve again below the best plan.
/// </summary>
internal sealed class CuttingLoop(SolveContext context, Master master, double costFactor)
{
    // Longer finds more routes to cut at once, and spends more time below a solution that is no plan.
    private const double LeastPatienceSeconds = 1;

    private readonly Dictionary<string, int[]> infeasible = [];
    private long cutoff = long.MaxValue / 2;
    private double provenUnits;

    public static void Solve(SolveContext context, Func<RelaxedProblem, ArcModel> build) =>
        Solve(context, eliminatesArcs: true, problem =>
        {
            context.RaiseBound(problem.SimpleBound);
            return context.ShouldStop ? null : build(problem);
        });

    /// <param name="eliminatesArcs">Whether to leave out the arcs that no feasible route can use.</param>
    /// <param name="build">Makes the master, which may be null or unfinished once the solve must stop.</param>
    public static void Solve(SolveContext context, bool eliminatesArcs, Func<RelaxedProblem, Master?> build)
    {
        if (Conflicts.Find(context) is not { } conflicts)
        {
            return;
        }

        // An optimum far above the first bound can exceed what the cost scale holds; a second scale then fits it.
        double scaledFor;
        do
        {
            var problem = new RelaxedProblem(context.Problem, conflicts, context.Bound, eliminatesArcs);
            scaledFor = Math.Max(context.Bound, problem.SimpleBound);
            if (problem.StrandsANode)
            {
                Refute(context);
            }
            else if (build(problem) is { } master)
            {
                new CuttingLoop(context, master, problem.CostUnits.Factor).Run();
            }
        }
        while (!context.ShouldStop && context.Bound > 2 * scaledFor);
    }

    private static void Refute(SolveContext context)
    {
        var problem = context.Problem;
        var limits = (problem.IsPerishable ? "the capacity and the shelf life" : "the capacity")
            + (problem.LacksRoads ? " on the roads that exist" : "");
        context.ProveInfeasible(problem.MaxVehicles < problem.Customers
            ? $"A fleet of {problem.MaxVehicles} cannot deliver every order within {limits}."
            : $"No set of routes delivers every order within {limits}, however many vehicles there are.");
    }

    private void Run()
    {
        while (!context.ShouldStop)
        {
            LookBelowBestPlan();
            var status = SolveMaster();
            if (status == CpSolverStatus.Infeasible)
            {
                Exhausted();
            }

            if (infeasible.Count == 0 || status == CpSolverStatus.Infeasible)
            {
                return;
            }

            master.Cut(infeasible.Values);
            infeasible.Clear();
        }
    }

    private void LookBelowBestPlan()
    {
        if (context.BestRoutes is { } best)
        {
            // The other half of the least saving is for what rounding hides.
            var worthFinding = context.BestCost - (CostScale.LeastSaving(context.BestCost) / 2);
            cutoff = (long)Math.Min(cutoff, Math.Ceiling(worthFinding * costFactor) - 1);
            master.Hint(best);
        }

        var domain = master.Model.Model.Objective.Domain;
        domain.Clear();
        domain.Add([Math.Min(cutoff, (long)Math.Floor(provenUnits * (1 - 1e-15))), cutoff]);
    }

    // Once the incumbent is infeasible the master can only find cheaper ones, so it gets a little longer and no more.
    private CpSolverStatus SolveMaster()
    {
        var (began, search) = (context.Seconds, new NativeSearch(context));
        void OnSolution(IReadOnlyList<long> solution) => search.Deadline = Accept(master.RoutesOf(solution))
            ? double.PositiveInfinity
            : context.Seconds + Math.Max(LeastPatienceSeconds, context.Seconds - began);

        return new SatRun(context.Options, search, OnSolution, Raise).Solve(master.Model);
    }

    private bool Accept(int[][] solution)
    {
        var spoiled = Array.FindAll(solution, route => !context.Problem.IsFeasible(route));
        foreach (var route in spoiled)
        {
            infeasible[string.Join(' ', route)] = route;
        }

        if ((spoiled.Length == 0 ? solution : master.Repair(solution)) is { } plan)
        {
            context.Offer(plan);
        }

        return spoiled.Length == 0;
    }

    // The master says nothing of plans above the cutoff, but that they are above it.
    private void Raise(double units)
    {
        provenUnits = Math.Max(provenUnits, Math.Min(units, cutoff + 1));
        context.RaiseBound(provenUnits / costFactor);
    }

    private void Exhausted()
    {
        if (context.BestRoutes is null)
        {
            Refute(context);
        }
        else
        {
            Raise(double.PositiveInfinity);
        }
    }
}
