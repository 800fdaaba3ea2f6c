using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Auto;

/// <summary><c>search</c> for most of the time, after an attempt at a proof where one is within reach.</summary>
internal sealed class AutoMethod : IDayMethod
{
    // The quick bound takes a few passes over all pairs of customers, and may have so much of the time.
    private const double BoundSecondsPerPair = 1e-8;
    private const double BoundShare = 0.02;

    // With so few stops to a route the relaxation is almost exact, and a proof takes about so long for each pair of customers.
    private const double StopsOfAMatching = 2.2;
    private const double MatchingSecondsPerPair = 1e-4;

    public string Name => "auto";

    public string Summary => "The best plan for the time given, with a bound where one is cheap. Stops early on a proof.";

    public IReadOnlyList<Parameter> Parameters => [];

    public Rules DayRules => RulesKept.Auto;

    public bool GivesAdvice => true;

    public void Solve(DayContext context)
    {
        // It is stated last, since a proof would end the search before that has settled ties by the vehicles and the travel.
        var quickBound = !context.IsProven && CanAffordQuickBound(context) ? QuickDayBound.Of(context) : default(double?);
        SearchAndProve(context, new DayStages(context, new()), () => ProofShare(context));
        if (quickBound is { } bound)
        {
            context.RaiseBound(bound);
        }
    }

    public void Solve(SolveContext context)
    {
        if (context.Problem.Customers <= ExhaustiveRouteSearch.MostCustomers && context.Options.Iterations is null)
        {
            ExhaustiveRouteSearch.Settle(context);
        }

        if (!context.IsProven)
        {
            SearchAndProve(context);
        }

        SpareVehicles.Save(context);
    }

    private static void SearchAndProve(SolveContext context)
    {
        var stages = new RouteStages(context, new ExactSettings());
        if (stages.RefuteByFleet())
        {
            return;
        }

        if (CanAffordQuickBound(context))
        {
            context.RaiseBound(QuickBound.Of(context));
        }

        SearchAndProve(context, stages, () => ProofShare(context));
    }

    private static void SearchAndProve(MethodContext context, Stages stages, Func<double> proofShare)
    {
        void Prove() => stages.Prove(proofShare() * context.SecondsLeft, firstTurn: context.SecondsLeft, searchShare: 0);
        if (context.Options.Iterations is not null)
        {
            // How far a proof gets depends on the clock, so it may not touch a plan that has to be repeatable.
            stages.SearchToTheEnd();
            if (double.IsInfinity(context.BestCost) && MayProve(context, proofShare()))
            {
                Prove();
            }

            return;
        }

        stages.FirstPlan();
        if (MayProve(context, proofShare()))
        {
            stages.OpeningSearch();
            Prove();
        }

        stages.SearchToTheEnd();
    }

    private static bool MayProve(MethodContext context, double proofShare)
    {
        if (context.ShouldStop || proofShare == 0)
        {
            return false;
        }

        if (OrToolsLibrary.Fault is { } fault)
        {
            context.GiveUp($"There is no proof, because {fault}");
        }

        return OrToolsLibrary.Fault is null;
    }

    private static bool CanAffordQuickBound(MethodContext context) =>
        BoundSecondsPerPair * Math.Pow(context.Instance.Customers.Count, 2) < BoundShare * context.SecondsLeft;

    // By size, the share of the time that goes to a proof. It falls as proofs get rarer and the search needs longer.
    private static double ProofShare(DayContext context) => context.Problem.Customers switch
    {
        <= 30 => 0.6,
        <= 60 when context.Options.TimeLimit.TotalSeconds >= 10 => 0.3,
        <= 120 when context.Options.TimeLimit.TotalSeconds >= 60 => 0.2,
        _ => 0,
    };

    private static double ProofShare(SolveContext context) => context.Problem.Customers switch
    {
        <= 65 => 0.7,
        <= Prover.MostCustomers when IsNearlyMatching(context) => 0.6,
        <= 120 => 0.2,
        _ => 0,
    };

    private static bool IsNearlyMatching(SolveContext context) =>
        context.Problem.Customers <= StopsOfAMatching * context.BestRoutes?.Length
        && context.SecondsLeft > MatchingSecondsPerPair * context.Problem.Customers * context.Problem.Customers;
}
