namespace Ipdsp.Core.Scheduling;

/// <summary>Puts lines and clock times on the trips of a working day.</summary>
[Experimental(Unstable.Id)]
public static class DaySchedule
{
    /// <summary>Looks for a way to make the trips' orders so that every rule on time holds.</summary>
    /// <param name="instance">The day.</param>
    /// <param name="trips">They need not serve every order.</param>
    /// <param name="effort">The most steps of search, once the quick tries have failed.</param>
    /// <param name="backBy">When every vehicle must be back.</param>
    /// <param name="mostCost">What the duties' lengths and the late handovers may cost.</param>
    public static Sequencing Sequence(
        Instance instance,
        IReadOnlyList<DraftTrip> trips,
        long effort,
        double backBy = double.PositiveInfinity,
        double mostCost = double.PositiveInfinity)
    {
        var day = new DayNetwork(instance, trips);
        mostCost = instance.Objective == Objective.Cost && (instance.Rules & TimeCosts.Rules) != Rules.None
            ? mostCost
            : double.PositiveInfinity;
        if (!day.AddLimits(backBy) || (double.IsFinite(mostCost) && TimeCosts.Least(day) > mostCost))
        {
            return new(null, double.PositiveInfinity, IsRefuted: true);
        }

        // Where the lines are alike there is a quicker way, but it knows no windows to choose from, no breaks and no costs.
        if ((instance.Rules & (Rules.LineShift | Rules.Plants)) == Rules.None)
        {
            var (mark, found) = (day.Times.Save(), new LineSequencer(day).Find(effort));
            if (found.Lines is null || (instance.Rules & (RoadChoices.Rules | TimeCosts.Rules)) == Rules.None)
            {
                return found;
            }

            day.Times.Restore(mark);
            if (WithLines(day, found.Lines, effort, mostCost) is { Lines: not null } whole)
            {
                return whole;
            }

            day.Times.Restore(mark);
        }

        var lines = new LineChoices(day);
        return Decide(
            day, [.. day.Choices.Decisions(TimingChoices.None), .. lines.Decisions()], effort, mostCost, () => lines.Made);
    }

    /// <summary>
    /// The trips at their cheapest times, with goods made late and drivers seldom waiting; null if no schedule is found for the
    /// sequences.
    /// </summary>
    public static TimedDay? Of(Instance instance, IReadOnlyList<DraftTrip> trips, int[][] lines, TimingChoices? choices = null)
    {
        var day = new DayNetwork(instance, trips);
        return day.AddLimits(double.PositiveInfinity) && day.AddLines(lines)
            && FinalTimes.Settle(day, choices ?? TimingChoices.None)
            ? Timed(day, lines)
            : null;
    }

    /// <summary>Rough times for trips without a schedule. They break some limits, and only tell what comes before what.</summary>
    internal static IReadOnlyList<Route> Regardless(Instance instance, IReadOnlyList<DraftTrip> trips)
    {
        var day = new DayNetwork(instance, trips);
        return Timed(day, new LineSequencer(day).AsTheyCouldLeave()).Routes;
    }

    /// <summary>Looks for the windows and the breaks that go with some lines. It refutes nothing.</summary>
    internal static Sequencing WithLines(DayNetwork day, int[][] lines, long effort, double mostCost) => day.AddLines(lines)
        ? Decide(day, [.. day.Choices.Decisions(TimingChoices.None)], effort, mostCost, () => lines) with { IsRefuted = false }
        : new(null, double.PositiveInfinity, IsRefuted: false);

    private static Sequencing Decide(DayNetwork day, Decision[] decisions, long effort, double mostCost, Func<int[][]> lines)
    {
        var search = new DecisionSearch(day, decisions) { Effort = effort };
        return !search.Next(mostCost) ? new(null, double.PositiveInfinity, search.IsExhausted)
            : new(lines(), day.Makespan, IsRefuted: false)
            {
                Choices = day.Choices.Made,
                TimeCost = day.Instance.Objective == Objective.Cost ? TimeCosts.Least(day) : 0,
            };
    }

    private static TimedDay Timed(DayNetwork day, int[][] lines)
    {
        var times = new FreshTimes(day).Choose();
        var lineOf = new int?[day.Instance.Places];
        foreach (var (index, line) in lines.Index())
        {
            Array.ForEach(line, place => lineOf[place] = day.Order(place).ProcessingTime > 0 ? index + 1 : null);
        }

        return FinalTimes.Of(day, times, DeliveryOf, []);

        Delivery DeliveryOf(TripEvents trip, int stop)
        {
            var place = trip.Draft.Stops[stop];
            var (job, handover, (origin, after)) = (trip.JobOf(stop), times[trip.Handover(stop)], day.AgesFrom(trip, stop));
            var start =
                times[job.Start] + job.Orders.TakeWhile(other => other != place).Sum(other => day.Order(other).ProcessingTime);
            return new Delivery(day.Order(place).Id, start, handover, handover - times[origin] - after) { Line = lineOf[place] };
        }
    }
}
