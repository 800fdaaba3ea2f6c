using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Searches routes, trips, vehicles and the lines' sequences together, with each trip's orders made as one block.
/// </summary>
internal sealed class BlockSearch : IAnnealer
{
    private const int Refills = 4;

    private readonly DayContext context;
    private readonly BlockModel model;
    private readonly SearchSettings settings;
    private readonly Rng rng;
    private readonly Pacer pacer;
    private BlockPrices prices;
    private BlockPrices? pricesOnceWhole;
    private double givesUp;
    private int refillsDue;

    public BlockSearch(DayContext context)
    {
        (this.context, model, settings) = (context, new(context.Problem), SearchSettings.Of(context));
        (rng, pacer, prices) = (new(context.Options.Seed), new(context, () => MustStop), BlockPrices.Forbidding(model));
    }

    public double Leg => model.Leg;

    public Member? Best => context.BestDraft is { } best ? new DraftMember(model.Problem, best, context.Score.Cost) : null;

    private bool MustStop => context.ShouldStop
        || (context.BestDraft is null && context.Options.Iterations is null && context.Seconds >= givesUp);

    /// <param name="budget">How long to search.</param>
    /// <param name="givesUp">When to stop sooner if there is no plan yet, on the solve's clock.</param>
    public void Run(SearchBudget budget, double givesUp)
    {
        if (context.IsProven)
        {
            return;
        }

        (this.givesUp, prices) = (givesUp, BlockPrices.Forbidding(model));
        var whole = pacer.Begin(budget);
        var first = NewChain(context.Closest, rng);
        context.Offer(first.Best);

        // A day without a plan needs the best draft that overloads nothing.
        pricesOnceWhole = model.MayOverload ? BlockPrices.Allowing(model, first.Plan) : null;
        new Epochs(context, this, pacer, rng).Run(whole);
    }

    public void Offer(Member plan)
    {
        if (plan.Cost < context.Score.Cost)
        {
            context.Offer(((DraftMember)plan).Draft);
        }
    }

    public List<Member> Together(Member? start, Cooling cooling) => Apart(start, cooling);

    public List<Member> Apart(Member? start, Cooling cooling)
    {
        if (context.BestDraft is not null && pricesOnceWhole is not null)
        {
            (prices, pricesOnceWhole) = (pricesOnceWhole, null);
        }

        var draft = (start as DraftMember)?.Draft ?? context.Closest;
        var refills = refillsDue > 0 && cooling.IsFromHot;
        var chains = OnEachThread(own => refills
            ? Squeeze(WithoutVehicle(draft, own, saves: false), cooling with { Hot = Cooling.SqueezingHeat * cooling.Hot })
            : Anneal(draft, cooling, own));
        prices = chains[0].Plan.Prices;

        // In a fleet that only just holds all orders, no step that keeps them all in it leads anywhere. So after an anneal that
        // ends where it began, the next few empty a vehicle and fill it again.
        var isFrozen = model.SavesVehicles && cooling.IsFromHot && start is not null
            && Math.Abs(chains[0].BestScore.Cost - start.Cost) < 1e-6 * start.Cost;
        refillsDue = refills ? refillsDue - 1 : isFrozen ? Refills : refillsDue;
        return [.. chains.Select(chain => chain.BestBelow(double.PositiveInfinity)).OfType<Member>()];
    }

    public bool SaveVehicle(Cooling cooling)
    {
        if (!model.SavesVehicles || context.BestDraft is not { } best)
        {
            return false;
        }

        var closest = OnEachThread(own => Squeeze(WithoutVehicle(best, own, saves: true), cooling))
            .Aggregate((one, other) => other.BestScore.Beats(one.BestScore) ? other : one);
        return closest.BestScore.Missing == 0
            ? context.Offer(closest.Best)
            : closest.BestScore.Missing <= BlockChain.NearMiss;
    }

    public IChild Cross(RouteExchange exchange, Rng own) => new BlockChain(model, settings, prices, own, exchange);

    private BlockChain NewChain(Draft start, Rng own) => new(model, settings, prices, own, start, () => context.IsOutOfTime);

    private BlockChain[] OnEachThread(Func<Rng, (BlockChain Chain, long Done)> work)
    {
        var results = new (BlockChain Chain, long Done)[context.Options.Threads];
        var seeds = Array.ConvertAll(results, _ => (long)rng.NextBits());
        Workers.Run(results.Length, results.Length, index => results[index] = work(new Rng(seeds[index])));
        pacer.Iterations += results[0].Done;
        return Array.ConvertAll(results, result => result.Chain);
    }

    private BlockChain WithoutVehicle(Draft start, Rng own, bool saves)
    {
        var chain = NewChain(start, own);
        chain.DropVehicle(saves);
        return chain;
    }

    private (BlockChain Chain, long Done) Squeeze(BlockChain chain, Cooling cooling) =>
        (chain, chain.Squeeze(cooling, context, () => MustStop));

    private (BlockChain Chain, long Done) Anneal(Draft start, Cooling cooling, Rng own)
    {
        var (chain, done, nextOffer, offered) = (NewChain(start, own), 0L, 0.0, default(Draft));
        var trials = cooling.MinimisesFleet && model.SavesVehicles ? new FleetTrials(model, cooling, Resume) : null;
        var remembersStart = true;
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= 1 || MustStop;
            var forgets = remembersStart && progress >= Cooling.Forgets && !isOver;
            if (isOver || forgets || now >= nextOffer || (context.BestDraft is null && chain.BestScore.Missing == 0))
            {
                // Scheduling and checking a plan take as long as many iterations, so they get a fiftieth of the time at most.
                chain.KeepIfBest();
                _ = !ReferenceEquals(offered, chain.Best) && context.Offer(offered = chain.Best);
                nextOffer = now + Math.Min(1, 50 * (context.Seconds - now));
            }

            if (isOver)
            {
                return (chain, done);
            }

            if (forgets)
            {
                remembersStart = false;
                chain.Forget();
            }

            chain = trials?.Advance(chain, progress) ?? chain;
            chain.Plan.Prices.Bend(cooling.IsFromHot ? progress : 1, levelsFactors: cooling.MinimisesFleet);
            var batch = BlockChain.NextBatch(cooling, done);
            chain.Hurry(cooling.Leisure);
            chain.Run(batch, trials?.Temperature(progress) ?? cooling.Temperature(progress));
            done += batch;
        }

        BlockChain Resume(Draft draft)
        {
            context.Offer(chain.Best);
            return NewChain(draft, own);
        }
    }
}
