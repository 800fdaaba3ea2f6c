using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>Makes a plan of the trips that a master has chosen, or finds a few of them that cannot go together.</summary>
internal sealed class Subproblem(DayContext context, DayOutline outline, ProofState proof)
{
    // For each trip that a conflict might do without. Longer gives smaller conflicts, and so stronger cuts.
    private const double SecondsToShrink = 0.25;

    private readonly DayProblem problem = context.Problem;
    private readonly double grain = DayGrain.OfTimes(context.Problem);

    /// <summary>
    /// A makespan that is shorter than the best by no more than this may have been missed. It is 0 unless rounding has made the
    /// best look shorter than itself.
    /// </summary>
    public double RoundingError { get; private set; }

    /// <summary>Only a plan whose vehicles are back by this time can beat the best.</summary>
    public static double BackBy(DayContext context, double grain) => context.Problem.IsMakespan && context.BestDraft is not null
        ? context.BestCost - Math.Max(0.9 * grain, 0.9 * Tolerance.Of(context.BestCost))
        : double.PositiveInfinity;

    /// <summary>
    /// Null if the trips have been offered as a plan, or if it cannot be told whether they are one. A makespan is shortened for
    /// as long as it can be, and the conflict is then with a shorter one.
    /// </summary>
    /// <param name="trips">They serve every order that must be served.</param>
    /// <param name="fleet">The vehicles of each type.</param>
    public Conflict? Solve(Trip[] trips, int[] fleet)
    {
        while (!proof.MustStop)
        {
            var (draft, isRefuted) = Schedule(trips, fleet, proof.SecondsLeft);
            if (isRefuted)
            {
                return Shrink(trips, fleet);
            }

            var isKept = draft is not null && context.Offer(draft);
            if (draft is null || !problem.IsMakespan || (!isKept && (RoundingError > 0 || !proof.HasPlan)))
            {
                break;
            }

            RoundingError = isKept ? RoundingError : 4 * problem.Customers * Tolerance.Of(context.BestCost);
        }

        return null;
    }

    private (Draft? Draft, bool IsRefuted) Schedule(Trip[] trips, int[] fleet, double seconds)
    {
        var backBy = BackBy(context, grain) - RoundingError;
        TripTimes[] timed = [.. trips.Select(trip => TripTimes.Of(outline, trip, backBy)).OfType<TripTimes>()];
        var horizon = timed.Select(trip => trip.Back).DefaultIfEmpty().Max()
            + timed.Sum(trip => trip.Span + trip.Jobs.Sum(job => job.Length));
        return timed.Length < trips.Length
            ? (null, true)
            : new ScheduleModel(problem, trips, fleet, horizon, backBy, grain).Solve(context, seconds);
    }

    // To take a trip away never spoils a schedule. A type with a vehicle for each trip that is left has no use for more.
    private Conflict Shrink(Trip[] trips, int[] fleet)
    {
        foreach (var spare in trips.OrderByDescending(trip => trip.Stops.Length).TakeWhile(_ => !proof.MustStop))
        {
            var fewer = Array.FindAll(trips, trip => trip != spare);
            var seconds = Math.Min(SecondsToShrink, proof.SecondsLeft);
            trips = fewer.Length > 0 && Schedule(fewer, fleet, seconds).IsRefuted ? fewer : trips;
        }

        return new(trips,
            [.. fleet.Select((count, type) => trips.Count(trip => trip.Type.Index == type) > count ? count : int.MaxValue)]);
    }
}
