namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Looks hard for the schedule of trips that came without one, and for a proof where it finds none. Its effort is counted in
/// steps, so a plan gets the same verdict on every machine.
/// </summary>
/// <param name="instance">The day.</param>
/// <param name="trips">The trips.</param>
/// <param name="numbers">What the plan calls each trip.</param>
internal sealed class ScheduleSearch(Instance instance, IReadOnlyList<DraftTrip> trips, IReadOnlyList<int> numbers)
{
    // Steps, which take about a second.
    private const long SequencingEffort = 100_000;

    // The anneal's effort grows with the square of the orders, up to what takes about two seconds.
    private const long AnnealingPerPair = 5_000;
    private const long MostAnnealing = 200_000_000;

    // They share the effort of one search, and end within a thousandth of the way.
    private const int MakespanHalvings = 10;

    /// <summary>Why there is no schedule; empty while that is not proven.</summary>
    public IReadOnlyList<string> Obstacles { get; private set; } = [];

    /// <summary>Whether the makespan that the plan claims was neither reached nor ruled out.</summary>
    public bool IsClaimOpen { get; private set; }

    /// <summary>The trips with their times, and with batches on a day with products; null if no schedule was found.</summary>
    /// <param name="claimed">The makespan that the plan claims; infinite for none.</param>
    public TimedDay? Run(double claimed)
    {
        if (instance.HasProducts)
        {
            Obstacles = new Obstacles(instance, trips, numbers).Plain();
            return Obstacles.Count > 0 ? null : BatchSchedule.Of(instance, trips, BatchSchedule.FillFor(instance, trips));
        }

        var (found, obstacles) = (DaySchedule.Sequence(instance, trips, effort: 0), new Obstacles(instance, trips, numbers));
        if (found.Lines is null && (Obstacles = obstacles.Plain()).Count == 0)
        {
            found = Search(double.PositiveInfinity, share: 1);
            Obstacles = found.Lines is null ? obstacles.BySearch() : [];
        }

        found = found.Lines is not null && instance.Objective == Objective.Makespan ? Shorten(found, claimed) : found;
        return found.Lines is null ? null : DaySchedule.Of(instance, trips, found.Lines, found.Choices);
    }

    /// <summary>No schedule has a longer makespan, since a vehicle drives home straight from its last stop, or rests.</summary>
    public double LatestReturn()
    {
        if (instance.Rules.HasFlag(Rules.Break))
        {
            return double.PositiveInfinity;
        }

        var day = new DayNetwork(instance, trips);
        day.AddLimits(double.PositiveInfinity);
        var latest = day.Times.Latest(_ => double.PositiveInfinity);
        return day.Trips.Select(trip => latest[trip.Back - 1] + day.Leg(trip, trip.Draft.Stops.Length))
            .DefaultIfEmpty().Max();
    }

    private Sequencing Search(double backBy, double share)
    {
        var found = DaySchedule.Sequence(instance, trips, effort: 0, backBy);
        if (found is not { Lines: null, IsRefuted: false })
        {
            return found;
        }

        var (day, orders) = (new DayNetwork(instance, trips), (long)trips.Sum(trip => trip.Stops.Length));
        var effort = (long)(share * Math.Min(MostAnnealing, AnnealingPerPair * orders * orders));
        return day.AddLimits(backBy) && day.Jobs.Any() && new LineAnnealer(day).Find(effort) is { } lines
            && DaySchedule.WithLines(day, lines, SequencingEffort, double.PositiveInfinity) is { Lines: not null } annealed
            ? annealed
            : DaySchedule.Sequence(instance, trips, (long)(share * SequencingEffort), backBy);
    }

    // Halving comes near the least makespan on a day of any size. On a small one, the last steps end on a proof.
    private Sequencing Shorten(Sequencing best, double claimed)
    {
        if (best.Makespan > claimed)
        {
            var asClaimed = Search(claimed, share: 1);
            (best, IsClaimOpen) = asClaimed.Lines is null ? (best, !asClaimed.IsRefuted) : (asClaimed, false);
        }

        var tooSoon = new DayNetwork(instance, trips).Makespan;
        for (var turn = 0; turn < MakespanHalvings && !Tolerance.Fits(best.Makespan, tooSoon); turn++)
        {
            var middle = (tooSoon + best.Makespan) / 2;
            var found = Search(middle, share: 1.0 / MakespanHalvings);
            (best, tooSoon) = found.Lines is null ? (best, middle) : (found, tooSoon);
        }

        for (var better = best; better.Lines is not null;)
        {
            best = better;
            better = DaySchedule.Sequence(instance, trips, SequencingEffort, best.Makespan - Tolerance.Of(best.Makespan));
        }

        IsClaimOpen &= best.Makespan > claimed;
        return best;
    }
}
