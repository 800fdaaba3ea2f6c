using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Searches routes, trips, vehicles and the lines' sequences together, with each trip's orders made as one block. Each thread
/// anneals the whole plan in its own way, and all start each anneal from the best.
/// </summary>
internal sealed class BlockSearch(DayContext context)
{
    private const int Batch = 32;

    // The stretch of an anneal in which it tries to do with fewer vehicles.
    private const double DropsFrom = 0.1;
    private const double DropsUntil = 0.5;

    private readonly BlockModel model = new(context.Problem);
    private readonly SearchSettings settings = SearchSettings.Of(context);
    private readonly Rng rng = new(context.Options.Seed);
    private double givesUp;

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

        (this.givesUp, var anneals, var iterations) = (givesUp, new Anneals(context, budget), 0L);
        var first = NewChain(context.Closest, rng);
        context.Offer(first.Best);
        foreach (var cooling in anneals.Of(model.Leg, rng, () => iterations).TakeWhile(_ => !MustStop))
        {
            var start = context.Closest;
            var others = Enumerable.Range(1, context.Options.Threads - 1).Select(_ => new Rng((long)rng.NextBits()))
                .Select(own => Task.Factory.StartNew(() => Anneal(start, cooling, own), TaskCreationOptions.LongRunning))
                .ToList();
            iterations += Anneal(start, cooling, rng);
            others.ForEach(other => other.GetAwaiter().GetResult());
        }
    }

    private BlockChain NewChain(Draft start, Rng own) => new(model, settings, own, start, () => context.IsOutOfTime);

    private long Anneal(Draft start, Cooling cooling, Rng own)
    {
        var (chain, done, nextOffer, offered) = (NewChain(start, own), 0L, 0.0, default(Draft));
        var drops = cooling.MinimisesFleet && model.Types.Any(type => type.FixedCost > model.Leg);
        var (fewest, fewestPrice) = (default(Draft), double.PositiveInfinity);
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= 1 || MustStop;
            if (isOver || now >= nextOffer || (context.BestDraft is null && chain.BestStanding.Missing == 0))
            {
                // Scheduling and checking a plan take as long as many iterations, so they get a fiftieth of the time at most.
                chain.KeepIfBest();
                _ = !ReferenceEquals(offered, chain.Best) && context.Offer(offered = chain.Best);
                nextOffer = now + Math.Min(1, 50 * (context.Seconds - now));
            }

            if (isOver)
            {
                return done;
            }

            if (drops && progress >= DropsUntil)
            {
                context.Offer(chain.Best);
                (chain, drops) = (fewest is null ? chain : NewChain(fewest, own), false);
            }
            else if (drops && progress >= DropsFrom && chain.Plan.Standing is { Missing: 0 } standing)
            {
                // Routes that were just squeezed into fewer vehicles have much travel to lose.
                if (standing.Cost - (standing.Travel / 2) is var price && price < fewestPrice)
                {
                    (fewest, fewestPrice) = (chain.Plan.ToDraft(), price);
                }

                chain.DropVehicle();
            }

            var batch = (int)Math.Min(Batch, cooling.Iterations - done ?? Batch);
            chain.Run(batch, cooling.Temperature(progress));
            done += batch;
        }
    }
}
