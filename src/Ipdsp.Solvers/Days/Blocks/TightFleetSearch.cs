using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// Presses the orders into a fleet that only just holds them, again and again. An anneal gets nowhere in such a fleet, since no
/// step that keeps them all in it leads far.
/// </summary>
internal sealed class TightFleetSearch
{
    private const long LongSweeps = 700;
    private const long ShortSweeps = 300;
    private const int LongOneIn = 3;

    // In mean legs: about how much dearer a plan may be and still be the next to be shaken.
    private const double Tolerance = 2;

    private readonly DayContext context;
    private readonly BlockModel model;
    private readonly SearchSettings settings;
    private readonly BlockPrices prices;
    private readonly Pacer pacer;
    private readonly Rng rng;

    public TightFleetSearch(DayContext context)
    {
        (this.context, model, settings) = (context, new(context.Problem), SearchSettings.Of(context));
        (prices, pacer, rng) = (BlockPrices.Forbidding(model), new(context, () => context.ShouldStop), new(context.Options.Seed));
    }

    /// <summary>Starts from one sketch after another. False if their fleet comes nowhere near holding the orders.</summary>
    /// <param name="sketches">All of one fleet.</param>
    /// <param name="budget">For all tries.</param>
    public bool Follow(Sketch[] sketches, SearchBudget budget)
    {
        var isNear = false;
        for (var (tries, turn) = (pacer.Begin(budget), 1); !tries.IsOver; turn++)
        {
            var sketch = sketches[rng.Next(sketches.Length)];
            var chain = new BlockChain(model, settings, prices, rng, sketch, () => context.IsOutOfTime);
            Squeeze(chain, turn % LongOneIn == 0 ? LongSweeps : ShortSweeps, tries);
            context.Offer(chain.Best);
            isNear |= chain.BestScore.Missing <= BlockChain.NearMiss;
            if (!isNear && turn == LongOneIn)
            {
                return tries.IsOver;
            }
        }

        return true;
    }

    /// <summary>Starts from the best plan, and takes a few trips out of it or all of them. The fleet gets no dearer.</summary>
    public void Shake(SearchBudget budget)
    {
        if (!model.SavesVehicles || context.BestDraft is not { } best)
        {
            return;
        }

        var current = new DraftMember(model.Problem, best, context.Score.Cost);
        for (var (tries, turn) = (pacer.Begin(budget), 1); !tries.IsOver; turn++)
        {
            var chain = new BlockChain(model, settings, prices, rng, current.Draft, () => context.IsOutOfTime);
            var takesAll = turn % LongOneIn == 0;
            chain.DropTrips(takesAll ? int.MaxValue : 3 + rng.Next(3));
            Squeeze(chain, takesAll ? LongSweeps : ShortSweeps, tries);
            context.Offer(chain.Best);
            var dearest = current.Cost - (Tolerance * model.Leg * Math.Log(1 - rng.NextDouble()));
            current = chain.BestBelow(dearest) as DraftMember ?? current;
        }
    }

    private void Squeeze(BlockChain chain, long sweeps, Pacer.Stretch within)
    {
        var (hot, cold) = (Cooling.SqueezingHeat * settings.StartTemperature * model.Leg, settings.EndTemperature * model.Leg);
        var (length, now) = (sweeps * model.Problem.Customers, context.Seconds);
        var cooling = new Cooling(hot, cold, length, now, now + within.Left.Seconds);
        pacer.Iterations += chain.Squeeze(cooling, context, () => context.ShouldStop);
    }
}
