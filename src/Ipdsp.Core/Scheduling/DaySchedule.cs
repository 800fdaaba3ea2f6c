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
    public static Sequencing Sequence(
        Instance instance, IReadOnlyList<DraftTrip> trips, long effort, double backBy = double.PositiveInfinity)
    {
        var day = new DayNetwork(instance, trips);
        return !day.AddLimits(backBy) ? new(null, double.PositiveInfinity, IsRefuted: true)
            : instance.Rules.HasFlag(Rules.LineShift) ? new ShiftSequencer(day).Find(effort)
            : new LineSequencer(day).Find(effort);
    }

    /// <summary>
    /// The trips as routes, with goods made late and drivers seldom waiting; null if the sequences leave no schedule.
    /// </summary>
    public static IReadOnlyList<Route>? Of(Instance instance, IReadOnlyList<DraftTrip> trips, int[][] lines)
    {
        var day = new DayNetwork(instance, trips);
        return day.AddLimits(double.PositiveInfinity) && day.AddLines(lines) ? Routes(day, lines) : null;
    }

    /// <summary>Rough times for trips without a schedule. They break some limits, and only tell what comes before what.</summary>
    internal static IReadOnlyList<Route> Regardless(Instance instance, IReadOnlyList<DraftTrip> trips)
    {
        var day = new DayNetwork(instance, trips);
        return Routes(day, new LineSequencer(day).AsTheyCouldLeave());
    }

    private static Route[] Routes(DayNetwork day, int[][] lines)
    {
        var times = new FreshTimes(day).Choose();
        var lineOf = new int?[day.Instance.Places];
        foreach (var (index, line) in lines.Index())
        {
            Array.ForEach(line, place => lineOf[place] = day.Order(place).ProcessingTime > 0 ? index + 1 : null);
        }

        return day.Routes(times, DeliveryOf);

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
