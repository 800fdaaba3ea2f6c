using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The stages on a working day.</summary>
internal sealed class DayStages(DayContext context, ExactSettings settings) : Stages(context, settings)
{
    /// <summary>Beyond this the master is too slow to give a bound in any likely time.</summary>
    public const int MostOrders = 300;

    // Of a turn, for tries from the master's solutions, and then of the rest for shaking. What is left is the plain search's.
    private const double FollowingShare = 0.6;
    private const double ShakingShare = 0.8;

    // A turn that has found no plan by this share of its time hands the rest to the proof.
    private const double PatienceOfATurn = 0.5;

    private readonly DayContext context = context;
    private readonly Lazy<TightFleetSearch> tightFleets = new(() => new(context));
    private DayProof? proof;
    private MasterHints hints = new();

    // Whether the search's last turn found nothing.
    private bool isStuck;
    private bool isLastSearch;

    public override void SearchToTheEnd()
    {
        isLastSearch = true;
        base.SearchToTheEnd();
        isLastSearch = false;
    }

    public override void Prove(double seconds, double firstTurn, double searchShare)
    {
        if (context.Problem.KeepsTo(Settings.MasterRules))
        {
            base.Prove(seconds, firstTurn, searchShare);
        }
        else
        {
            var share = (1 - searchShare) * Math.Min(seconds, context.SecondsLeft);
            var ends = context.Seconds + share;
            var road = context.Problem.KeepsTo(RulesKept.RoadBound) ? BoundByRoad(share) : 0;
            PlainModel.Solve(context, ends - context.Seconds, road);
        }
    }

    protected override long OpeningIterations(long customers) => customers * Math.Clamp(8 * customers * customers, 3_000, 20_000);

    protected override Proof NewProof(double lastSecond)
    {
        var outline = new DayOutline(context.Problem, Subproblem.BackBy(context, grain: 0));
        hints = new();
        var network = new TripNetwork(outline, Settings.Slots);
        return proof = new DayProof(context, network, Settings, lastSecond) { OnSolution = hints.Note };
    }

    // Where the search ends is much a matter of luck, and the master knows which fleet and trips are likeliest to be the best.
    protected override void Search(SearchBudget budget)
    {
        var (isTurn, ends) = (budget.Iterations is null, context.Seconds + budget.Seconds);
        SearchBudget Left() => budget with { Seconds = Math.Max(0, ends - context.Seconds) };
        if (isTurn && proof is { HasPlan: true } && hints.Likeliest is [{ Fleet: var fleet }, ..] starts
            && (isStuck || !proof.CostsAsInBestPlan(fleet)) && !tightFleets.Value.Follow(starts, budget.Share(FollowingShare)))
        {
            hints.GiveUp(fleet);
        }

        if (isStuck)
        {
            tightFleets.Value.Shake(Left().Share(ShakingShare));
        }

        var before = context.BestCost;
        var (left, reserved) = (Left(), context.SecondsForAdvice);
        DaySearch.Run(context, left, isLastSearch ? 1 - (reserved / Math.Max(left.Seconds, reserved + 1e-9)) : PatienceOfATurn);
        isStuck = isTurn && context.BestCost >= before;
    }

    protected override void Refute() => context.ProveInfeasibleBySearch();

    // No plan costs less than the best of the day without its lines, and the fewest batches.
    private double BoundByRoad(double seconds)
    {
        var problem = context.Problem;
        if (context.ShouldStop || !problem.Uses(Rules.Products))
        {
            return 0;
        }

        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(1e-3, seconds)),
            Seed = context.Options.Seed,
            Threads = context.Options.Threads,
            Start = context.BestDraft is null ? null : context.Snapshot(),
            Progress = plan => context.RaiseBound((plan.LowerBound ?? double.NaN) + problem.Needs.LeastCost),
        };
        var road = new ExactMethod(Settings).Solve(problem.WithoutLines(), options, context.Stop);
        if (road.Status == PlanStatus.Infeasible)
        {
            context.ProveInfeasible(
                "The vehicles cannot serve every order, even if the lines make all goods as they are needed.");
        }

        return road.LowerBound ?? 0;
    }
}
