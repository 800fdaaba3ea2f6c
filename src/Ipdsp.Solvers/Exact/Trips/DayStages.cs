using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Days.Blocks;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The stages on a working day.</summary>
internal sealed class DayStages : Stages
{
    /// <summary>Beyond this the master is too slow to give a bound in any likely time.</summary>
    public const int MostOrders = 300;

    private const double FleetShare = 0.6;

    private readonly DayContext context;
    private readonly Rng draws;
    private DayProof? proof;

    public DayStages(DayContext context, ExactSettings settings)
        : base(context, settings) => (this.context, draws) = (context, new(context.Options.Seed));

    protected override long OpeningIterations(long customers) => customers * Math.Clamp(8 * customers * customers, 3_000, 20_000);

    protected override Proof NewProof(double lastSecond)
    {
        var outline = new DayOutline(context.Problem, Subproblem.BackBy(context, grain: 0));
        return proof = new DayProof(context, new TripNetwork(outline, Settings.Slots), Settings, lastSecond);
    }

    // Which fleet the search ends with is much a matter of luck, and the master knows which is likeliest to be the best.
    protected override void Search(SearchBudget budget)
    {
        var started = context.Seconds;
        if (budget.Iterations is null && proof is { HasPlan: true, PromisingFleet: { } fleet }
            && !new BlockSearch(context).TryFleet(fleet, budget.Share(FleetShare), draws))
        {
            proof.Fleets.GiveUp(fleet);
        }

        DaySearch.Run(context, budget with { Seconds = Math.Max(0, budget.Seconds + started - context.Seconds) }, patience: 0.5);
    }

    protected override void Refute() => context.ProveByExhaustion();
}
