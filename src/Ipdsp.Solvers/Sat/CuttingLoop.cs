using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>
/// Algorithm 1 for a solver without lazy constraints: solve a relaxation, check every solution that it passes through
/// in real numbers, cut the infeasible routes, and solve again below the best plan.
/// </summary>
internal sealed class CuttingLoop(SolveContext context, IFormulation formulation, ArcModel master)
{
    // Plans that save less than this share are not looked for; it lies between the rounding loss and the optimality gap.
    private const double LeastSaving = 3e-7;
    private const double LeastPatienceSeconds = 1;

    private readonly Dictionary<string, int[]> infeasible = [];
    private readonly double costFactor = master.Problem.CostScale.Factor;
    private long cutoff = long.MaxValue / 2;
    private double provenUnits;

    public static void Solve(SolveContext context, IFormulation formulation)
    {
        if (Conflicts.Find(context) is not { } conflicts)
        {
            return;
        }

        // An optimum far above the first bound can exceed what the cost scale holds; a second scale then fits it.
        double scaledFor;
        do
        {
            scaledFor = context.Bound;
            var problem = new RelaxedProblem(context.Problem, conflicts, scaledFor);
            context.RaiseBound(problem.SimpleBound);
            if (!context.ShouldStop)
            {
                var master = new ArcModel(problem, context);
                formulation.Build(master, context);
                new CuttingLoop(context, formulation, master).Run();
            }
        }
        while (!context.ShouldStop && context.Bound > 2 * scaledFor);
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

            formulation.Cut(master, infeasible.Values);
            infeasible.Clear();
        }
    }

    private void LookBelowBestPlan()
    {
        if (context.BestRoutes is { } best)
        {
            cutoff = (long)Math.Min(cutoff, Math.Ceiling(context.BestCost * (1 - LeastSaving) * costFactor) - 1);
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

        if ((spoiled.Length == 0 ? solution : formulation.Repair(context.Problem, solution)) is { } plan)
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
        if (context.BestRoutes is not null)
        {
            Raise(double.PositiveInfinity);
            return;
        }

        var problem = context.Problem;
        context.ProveInfeasible(problem.MaxVehicles < problem.Customers
            ? $"A fleet of {problem.MaxVehicles} cannot deliver every order within the capacity and the shelf life."
            : "No set of routes delivers every order within the capacity and the shelf life, however many vehicles there are.");
    }
}
