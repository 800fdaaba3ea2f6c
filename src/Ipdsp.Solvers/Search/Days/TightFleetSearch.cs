using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Presses the orders into a fleet that only just holds them, again and again. An anneal gets nowhere in such a fleet, since no
/// step that keeps them all in it leads far.
/// </summary>
internal sealed class TightFleetSearch(DayContext context)
{
    // One try in so many is long. Many short ones find the easy plans soonest, and only a long one finds the others.
    private const long LongSweeps = 700;
    private const long ShortSweeps = 300;
    private const int LongOneIn = 3;

    // A short try of a shake takes out at least so many trips, and up to twice as many less one.
    private const int FewestTripsShaken = 3;

    // In mean legs: about how much dearer a plan may be and still be the next to be shaken.
    private const double Tolerance = 2;

    private readonly DayAnnealer annealer = new(context);

    /// <summary>
    /// Starts from one fractional plan after another. False if their fleet comes nowhere near holding the orders.
    /// </summary>
    /// <param name="starts">All of one fleet.</param>
    /// <param name="budget">For all tries.</param>
    public bool Follow(FractionalPlan[] starts, SearchBudget budget)
    {
        var isNear = false;
        for (var (tries, turn) = (annealer.Pacer.Begin(budget), 1); !tries.IsOver; turn++)
        {
            var start = starts[annealer.Rng.Next(starts.Length)];
            isNear |= Try(chain => chain.From(start), turn, tries).BestScore.Missing <= DayChain.NearMiss;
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
        if (!annealer.SavesVehicles || annealer.Best is not DraftMember current)
        {
            return;
        }

        for (var (tries, turn) = (annealer.Pacer.Begin(budget), 1); !tries.IsOver; turn++)
        {
            var trips = turn % LongOneIn == 0 ? int.MaxValue : FewestTripsShaken + annealer.Rng.Next(FewestTripsShaken);
            var shaken = Try(chain => chain.From(current.Draft).WithoutTrips(trips), turn, tries);
            var dearest = current.Cost - (Tolerance * annealer.Leg * Math.Log(1 - annealer.Rng.NextDouble()));
            current = shaken.BestBelow(dearest) as DraftMember ?? current;
        }
    }

    private DayChain Try(Func<DayChain, DayChain> start, int turn, Pacer.Stretch within)
    {
        var (length, now) = ((turn % LongOneIn == 0 ? LongSweeps : ShortSweeps) * context.Problem.Customers, context.Seconds);
        var cooling = new Cooling(annealer.Hot, annealer.Cold, length, now, now + within.Left.Seconds);
        return annealer.Squeeze(start, cooling.Squeezing()).MinBy(chain => (chain.BestScore.Missing, chain.BestCost))!;
    }
}
