using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Auto;

/// <summary><c>search</c> for most of the time, after an attempt at a proof where one is within reach.</summary>
internal sealed class AutoMethod : IMethod
{
    public string Name => "auto";

    public string Summary => "The best plan for the time given, with a bound where one is cheap. Stops early on a proof.";

    public IReadOnlyList<Parameter> Parameters => [];

    public void Solve(SolveContext context)
    {
        if (Infeasibility.OfFleet(context.Problem) is { } shortage)
        {
            context.ProveInfeasible(Infeasibility.WithRemedies(context, shortage));
            return;
        }

        if (CanAffordQuickBound(context))
        {
            context.RaiseBound(QuickBound.Of(context));
        }

        if (context.Options.Iterations is { } iterations)
        {
            // How far a proof gets depends on the clock, so it may not touch a plan that has to be repeatable.
            Search(context, new SearchBudget(context.SecondsLeft, iterations));
            Prove(context, context.BestRoutes is null ? ProofShare(context) : 0);
            return;
        }

        Search(context, new SearchBudget(context.SecondsLeft, Iterations: 0));
        if (ProofShare(context) is > 0 and var share)
        {
            Search(context, ExactMethod.Opening(context));
            Prove(context, share);
        }

        Search(context, new SearchBudget(context.SecondsLeft));
    }

    // It may take a few passes over all pairs of nodes.
    private static bool CanAffordQuickBound(SolveContext context) =>
        1e-8 * context.Problem.Nodes * context.Problem.Nodes < 0.02 * context.SecondsLeft;

    private static double ProofShare(SolveContext context) => context.Problem.Customers switch
    {
        <= 65 => 0.7,
        <= Prover.MostCustomers when IsNearlyMatching(context) => 0.6,
        <= 120 => 0.2,
        _ => 0,
    };

    // With about two stops to a route the relaxation is almost exact, and a proof takes time in the square of the customers.
    private static bool IsNearlyMatching(SolveContext context) =>
        context.Problem.Customers <= 2.2 * context.BestRoutes?.Length
        && context.SecondsLeft > 1e-4 * context.Problem.Customers * context.Problem.Customers;

    private static void Search(SolveContext context, SearchBudget budget)
    {
        if (!context.ShouldStop)
        {
            RuinAndRecreate.Run(context, budget);
        }
    }

    private static void Prove(SolveContext context, double share)
    {
        if (share == 0 || context.ShouldStop)
        {
            return;
        }

        var seconds = share * context.SecondsLeft;
        using var prover = new Prover(context, new ExactSettings(), context.Seconds + seconds);
        prover.Work(seconds);
        if (prover.HasRefuted)
        {
            context.ProveInfeasible(Infeasibility.WithRemedies(context, Infeasibility.AfterProof(context.Problem)));
        }
    }
}
