using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The stages on a working day.</summary>
internal sealed class DayStages : Stages
{
    /// <summary>Beyond this the master is too slow to give a bound in any likely time.</summary>
    public const int MostOrders = 300;

    private readonly DayContext context;

    public DayStages(DayContext context, ExactSettings settings)
        : base(context, settings) => this.context = context;

    protected override long OpeningIterations(long customers) => customers * Math.Clamp(8 * customers * customers, 3_000, 20_000);

    protected override Proof NewProof(double lastSecond)
    {
        var outline = new DayOutline(context.Problem, Subproblem.BackBy(context, grain: 0));
        return new DayProof(context, new TripNetwork(outline, Settings.Slots), Settings, lastSecond);
    }

    protected override void Search(SearchBudget budget) => DaySearch.Run(context, budget, patience: 0.5);

    protected override void Refute() => context.ProveByExhaustion();
}
