using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>Branch, price and cut, beside an arc model where routes are long, with plans from <c>search</c> to beat.</summary>
internal sealed class ExactMethod(ExactSettings? tuning = null) : IDayMethod
{
    // Most small proofs end within the first turn. A longer one keeps the others waiting for a better plan.
    private const double FirstTurnSeconds = 3;

    // The plain model settles a tiny day at once or hardly at all.
    private const double PlainShare = 0.1;

    // A proof that ends within this share of the time limit has run out of time, and not given up.
    private const double LastMoments = 0.05;

    private static readonly Parameter Plain =
        Parameter.Switch("plain", false, "On a working day: only the plain CP-SAT model, as a second opinion.");

    private readonly ExactSettings settings = tuning ?? new();

    public string Name => "exact";

    public string Summary => "Branch, price and cut: a proof if time allows, and a valid bound whenever it is stopped.";

    public IReadOnlyList<Parameter> Parameters => [Plain];

    public Rules DayRules => RulesKept.Exact;

    public bool NeedsOrTools => true;

    public bool GivesAdvice => true;

    public void Solve(SolveContext context)
    {
        var stages = new RouteStages(context, settings);
        if (stages.RefuteByFleet())
        {
            return;
        }

        stages.FirstPlan();
        context.RaiseBound(QuickBound.Of(context));
        if (context.Problem.Customers <= Prover.MostCustomers)
        {
            stages.OpeningSearch();
            stages.Prove(double.PositiveInfinity, FirstTurnSeconds, SearchShare(context));
        }

        SearchToTheEnd(context, stages);
    }

    public void Solve(DayContext context)
    {
        var (stages, orders, isPlain) = (new DayStages(context, settings), context.Problem.Customers, context.Value(Plain) != 0);
        stages.FirstPlan();
        if (!isPlain && !context.IsProven)
        {
            context.RaiseBound(QuickDayBound.Of(context));
        }

        if (isPlain || orders <= settings.MostOrdersPlain)
        {
            PlainModel.Solve(context, (isPlain ? 1 : PlainShare) * context.SecondsLeft);
        }

        if (!isPlain && orders <= DayStages.MostOrders)
        {
            stages.OpeningSearch();
            stages.Prove(double.PositiveInfinity, FirstTurnSeconds, SearchShare(context));
        }

        SearchToTheEnd(context, stages);
    }

    // Where a proof is within reach, it needs the best plan early. Beyond that, the time is of more use to the bound.
    private static double SearchShare(MethodContext context) => context.Instance.Customers.Count <= 120 ? 0.35 : 0.15;

    // SCIP and CP-SAT may stop a little before their time limits, and that is a time-out like any other.
    private static void SearchToTheEnd(MethodContext context, Stages stages)
    {
        var hasGivenUp = !context.ShouldStop && context.SecondsLeft > LastMoments * context.Options.TimeLimit.TotalSeconds;
        stages.SearchToTheEnd();
        if (hasGivenUp && !context.IsProven)
        {
            context.GiveUp("The instance or its figures are too large to prove, so the rest of the time went to the plan.");
        }
    }
}
