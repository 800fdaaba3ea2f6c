using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Auto;

/// <summary><c>search</c> for most of the time, after an attempt at a proof where one is within reach.</summary>
internal sealed class AutoMethod : IDayMethod
{
    public string Name => "auto";

    public string Summary => "The best plan for the time given, with a bound where one is cheap. Stops early on a proof.";

    public IReadOnlyList<Parameter> Parameters => [];

    public Rules DayRules => Rules.All;

    public void Solve(DayContext context)
    {
        DaySearch.Run(context, patience: 0.5);
        if (context.BestDraft is null)
        {
            DayExplanation.Add(context);
        }
    }

    public void Solve(SolveContext context)
    {
        if (context.Problem.Customers <= RouteExhaustion.MostCustomers && context.Options.Iterations is null)
        {
            RouteExhaustion.Settle(context);
        }

        if (!context.IsProven)
        {
            SearchAndProve(context);
        }

        SpareVehicles.Save(context);
    }

    private static void SearchAndProve(SolveContext context)
    {
        var stages = new Stages(context, new ExactSettings());
        if (stages.RefuteByFleet())
        {
            return;
        }

        if (CanAffordQuickBound(context))
        {
            context.RaiseBound(QuickBound.Of(context));
        }

        if (context.Options.Iterations is not null)
        {
            // How far a proof gets depends on the clock, so it may not touch a plan that has to be repeatable.
            stages.SearchToTheEnd();
            if (context.BestRoutes is null && MayProve(context))
            {
                Prove(context, stages);
            }

            return;
        }

        stages.FirstPlan();
        if (MayProve(context))
        {
            stages.OpeningSearch();
            Prove(context, stages);
        }

        stages.SearchToTheEnd();
    }

    private static bool MayProve(SolveContext context)
    {
        if (context.ShouldStop || ProofShare(context) == 0)
        {
            return false;
        }

        if (OrToolsLibrary.Fault is { } fault)
        {
            context.GiveUp($"There is no proof, because {fault}");
        }

        return OrToolsLibrary.Fault is null;
    }

    private static void Prove(SolveContext context, Stages stages)
    {
        var seconds = ProofShare(context) * context.SecondsLeft;
        stages.Prove(seconds, firstTurn: seconds, searchShare: 0);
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
}
