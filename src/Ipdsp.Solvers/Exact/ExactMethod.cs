namespace Ipdsp.Solvers.Exact;

/// <summary>Branch, price and cut, beside an arc model where routes are long, with plans from <c>search</c> to beat.</summary>
internal sealed class ExactMethod(ExactSettings? tuning = null) : IMethod
{
    private const double FirstTurnSeconds = 3;
    private const double SearchShare = 0.15;
    private const double LastMoments = 0.05;

    public string Name => "exact";

    public string Summary => "Branch, price and cut: a proof if time allows, and a valid bound whenever it is stopped.";

    public IReadOnlyList<Parameter> Parameters => [];

    public bool NeedsOrTools => true;

    public void Solve(SolveContext context)
    {
        var stages = new Stages(context, tuning ?? new ExactSettings());
        if (stages.RefuteByFleet())
        {
            return;
        }

        stages.FirstPlan();
        context.RaiseBound(QuickBound.Of(context));
        if (context.Problem.Customers <= Prover.MostCustomers)
        {
            stages.OpeningSearch();
            stages.Prove(double.PositiveInfinity, FirstTurnSeconds, SearchShare);
        }

        // GLOP stops a little before its time limit, and that is a time-out like any other.
        if (!context.ShouldStop && context.SecondsLeft > LastMoments * context.Options.TimeLimit.TotalSeconds)
        {
            context.GiveUp("The instance or its figures are too large to prove, so the rest of the time went to the plan.");
        }

        stages.SearchToTheEnd();
    }
}
