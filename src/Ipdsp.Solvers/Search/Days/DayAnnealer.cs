using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>Searches a day's routes, trips, vehicles and production together.</summary>
internal sealed class DayAnnealer : Annealer
{
    // In a fleet that only just holds all orders, no step that keeps them all in it leads anywhere. So after an anneal that ends
    // where it began, the next so many empty a vehicle and fill it again.
    private const int Refills = 4;

    // The fair price of a mean item that is short, as a share of what an order costs.
    private const double ShortageShare = 0.3;

    // The same for a change of vehicle.
    private const double ChangeShare = 0.03;

    private readonly DayContext context;
    private readonly DayModel model;
    private Penalties? onceWhole;
    private double givesUp = double.PositiveInfinity;
    private int refillsDue;
    private double fairShortage;
    private int triesWithoutPlan;

    public DayAnnealer(DayContext context)
        : base(context) => (this.context, model, Penalties) = (context, new(context.Problem), DayPrices.Forbidding);

    public override double Leg => model.Leg;

    public bool SavesVehicles => model.SavesVehicles;

    public override Member? Best => context.BestDraft is { } best ? new DraftMember(model.Problem, best, context.BestCost) : null;

    protected override bool MustStop => context.ShouldStop
        || (context.BestDraft is null && context.Options.Iterations is null && context.Seconds >= givesUp);

    /// <param name="budget">How long to search.</param>
    /// <param name="givesUp">When to stop sooner if there is no plan yet, on the solve's clock.</param>
    public void Run(SearchBudget budget, double givesUp)
    {
        if (context.IsProven)
        {
            return;
        }

        (this.givesUp, Penalties) = (givesUp, DayPrices.Forbidding);
        var whole = Pacer.Begin(budget);
        var first = NewChain(Rng).From(context.Closest);
        first.Offer();

        // A day without a plan needs the best draft that overloads nothing. After that, the fair price is what an order costs.
        var perOrder = (first.Plan.Costs.FixedCosts + first.Plan.Score.Travel + Leg) / model.Problem.Customers;
        Penalties = Penalties with
        {
            Shortage = new(fairShortage = ShortageShare * perOrder),
            Disloyalty = new(ChangeShare * perOrder)
        };
        onceWhole = model.MayOverload ? new() { Overload = new(perOrder), Disloyalty = Penalties.Disloyalty } : null;
        new Epochs(this).Run(whole);
    }

    public override List<Member> Apart(Member? start, Cooling cooling)
    {
        if (context.BestDraft is not null && onceWhole is { } penalties)
        {
            (Penalties, onceWhole) = (penalties, null);
        }

        var (draft, refills) = ((start as DraftMember)?.Draft ?? context.Closest, refillsDue > 0 && cooling.IsFromHot);

        // Without a plan the price of a shortage only rises, until no step leads out of it. So a try starts afresh, ever
        // more rarely.
        if (context.BestDraft is null && model.Problem.Uses(Rules.Products) && ++triesWithoutPlan > 1
            && int.IsPow2(triesWithoutPlan))
        {
            (draft, Penalties) = (Draft.Empty, Penalties with { Shortage = new(fairShortage) });
        }

        var chains = refills
            ? Squeeze(chain => chain.From(draft).WithoutVehicle(saves: false), cooling.Squeezing())
            : Anneal(context.Options.Threads, (_, own) => NewChain(own).From(draft), cooling);
        var isFrozen = SavesVehicles && cooling.IsFromHot && start is not null
            && Math.Abs(chains[0].BestCost - start.Cost) < 1e-6 * start.Cost;
        refillsDue = refills ? refillsDue - 1 : isFrozen ? Refills : refillsDue;
        return Results(chains);
    }

    public override bool SaveVehicle(Cooling cooling)
    {
        if (!SavesVehicles || context.BestDraft is not { } best)
        {
            return false;
        }

        var (before, penalties) = (context.Score, Penalties);
        var missing =
            Squeeze(chain => chain.From(best).WithoutVehicle(saves: true), cooling).Min(chain => chain.BestScore.Missing);
        Penalties = penalties;
        return missing == 0 ? context.Score != before : missing <= DayChain.NearMiss;
    }

    /// <summary>Each thread presses the orders that are missing from some start into its fleet.</summary>
    public DayChain[] Squeeze(Func<DayChain, DayChain> start, Cooling cooling) => Anneal(
        context.Options.Threads,
        (_, own) =>
        {
            var chain = start(NewChain(own));
            chain.Forget();
            return chain;
        },
        cooling);

    protected override Chain Cross(RouteExchange exchange, Penalties penalties, Rng own) =>
        new DayChain(context, model, penalties, own).From(exchange);

    private DayChain NewChain(Rng own) => new(context, model, Penalties, own) { FollowsFailure = triesWithoutPlan > 1 };
}
