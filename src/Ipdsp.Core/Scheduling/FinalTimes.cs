namespace Ipdsp.Core.Scheduling;

/// <summary>Takes a network whose sequences are settled to the times of a plan.</summary>
internal static class FinalTimes
{
    // Steps back, to find windows and breaks that do.
    private const long Effort = 2_000;

    // Over the square of the events: the steps to find cheaper ones. Each solves a linear programme.
    private const long ImprovingEffort = 50_000;

    /// <summary>Chooses the windows and the breaks, and the cheapest times for them. False if no choices were found.</summary>
    public static bool Settle(DayNetwork day, TimingChoices preferred)
    {
        if ((day.Instance.Rules & RoadChoices.Rules) != Rules.None)
        {
            var mark = day.Times.Save();
            if (Best(day, preferred) is not { } best)
            {
                return false;
            }

            day.Times.Restore(mark);
            new DecisionSearch(day, [.. day.Choices.Decisions(best)]).Next();
        }

        TimeCosts.Economise(day);
        return true;
    }

    /// <summary>The trips at some times.</summary>
    public static TimedDay Of(DayNetwork day, double[] times, Func<TripEvents, int, Delivery> deliveryOf, Batch[] batches)
    {
        var routes = Array.ConvertAll(day.Trips, trip =>
            new Route(times[trip.Departure], [.. trip.Draft.Stops.Select((_, stop) => deliveryOf(trip, stop))])
            {
                VehicleType = trip.Type.Name,
                Vehicle = trip.Draft.Vehicle,
            });
        return new(routes, batches)
        {
            Breaks = [.. day.Duties.Where(duty => day.Choices.BreakOf(duty) is not null)
                .Select(duty => new DriverBreak(duty.Type.Name, duty.First.Draft.Vehicle, times[duty.Break]))],
            Makespan = day.Duties.Select(duty => times[duty.Back]).DefaultIfEmpty().Max(),
            TimeCost = TimeCosts.At(day, times),
        };
    }

    private static TimingChoices? Best(DayNetwork day, TimingChoices preferred)
    {
        var search = new DecisionSearch(day, [.. day.Choices.Decisions(preferred)]) { Effort = Effort };
        var best = search.Next() ? day.Choices.Made : null;
        search.Effort = ImprovingEffort / day.Times.Earliest.Length / day.Times.Earliest.Length;
        while (best is not null && search.Effort > 0 && TimeCosts.Least(day) is > 0 and var cost
            && search.Next(cost - Tolerance.Of(cost)))
        {
            best = day.Choices.Made;
        }

        return best;
    }
}
