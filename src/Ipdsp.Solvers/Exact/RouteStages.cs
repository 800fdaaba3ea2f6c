using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The stages on the paper's model.</summary>
internal sealed class RouteStages(SolveContext context, ExactSettings settings) : Stages(context, settings)
{
    private readonly SolveContext context = context;

    /// <summary>True if the orders' totals show that the fleet is too small, which ends the solve.</summary>
    public bool RefuteByFleet()
    {
        if (RouteScreen.OfFleet(context.Problem) is { } shortage)
        {
            context.ProveInfeasible(shortage);
        }

        return context.IsProven && context.BestRoutes is null;
    }

    protected override long OpeningIterations(long customers) => customers * Math.Min(2_000, 30 * customers);

    protected override Proof NewProof(double lastSecond) => new RouteProof(context, new(context.Problem), Settings, lastSecond);

    protected override void Search(SearchBudget budget) => RouteAnnealer.Run(context, budget);

    protected override void Refute() => context.ProveInfeasible(RouteScreen.AfterProof(context.Problem));
}
