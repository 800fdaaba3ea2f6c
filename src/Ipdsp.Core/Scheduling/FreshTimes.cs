namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Chooses among the schedules of fixed sequences. The earliest one has goods and drivers wait, so everything is moved as late
/// as the vehicles' returns and a margin to the closing times allow. Of a few ways to do that, the one with the least age and
/// waiting in all is taken.
/// </summary>
internal sealed class FreshTimes(DayNetwork day)
{
    // Each round puts off the jobs that still wait. A further one seldom gains.
    private const int Rounds = 3;

    // Of its window, or of its trip if that is shorter, a handover keeps so much clear of the closing time where it can. More has
    // drivers wait longer at later doors.
    private const double MarginShare = 0.25;

    /// <param name="batches">The events of batches, each with its start in an earlier plan, or NaN.</param>
    public double[] Choose(IEnumerable<(int Event, double Time)>? batches = null)
    {
        KeepCosts();
        if (day.Instance.Precedent is { } precedent)
        {
            KeepEarlierTimes(precedent, batches ?? []);
        }

        KeepMargins();
        var latest = day.Times.Latest(_ => double.PositiveInfinity);
        var (earliest, best, least) = (day.Times.Earliest.ToArray(), default(double[]), double.PositiveInfinity);
        for (var round = 0; round < Rounds; round++)
        {
            var byTrip = AsLateAsReturnsAllow(earliest, _ => true);
            foreach (var times in new[] { byTrip, AsLateAsReturnsAllow(earliest, trip => trip.IsLast) })
            {
                if (AgeAndWaiting(times) is var sum && (best is null || sum < least - Tolerance.Of(least)))
                {
                    (best, least) = (times, sum);
                }
            }

            earliest = day.Times.EarliestFrom(JustInTime(byTrip, latest));
        }

        return best!;
    }

    // The earliest schedule keeps all of these deadlines at once.
    private void KeepCosts()
    {
        var makespan = day.Instance.Objective == Objective.Makespan ? day.Makespan : double.PositiveInfinity;
        foreach (var back in TimeCosts.Paid(day).Select(duty => duty.Back))
        {
            day.Times.NotAfter(back, day.Times.Earliest[back]);
        }

        Array.ForEach(day.Trips, trip => day.Times.NotAfter(trip.Back, makespan));
    }

    // Each event in turn gets its earlier time, or the soonest after it. The departures come first, since customers notice them.
    private void KeepEarlierTimes(Precedent precedent, IEnumerable<(int Event, double Time)> batches)
    {
        EarlierStop? Earlier(int place) => precedent.Stops.GetValueOrDefault(day.Order(place).Id);
        foreach (var (trip, stop) in day.Trips.SelectMany(trip => trip.Draft.Stops.Index(), (trip, stop) => (trip, stop)))
        {
            var handover = trip.Handover(stop.Index);
            day.Times.NotAfter(
                handover,
                    Math.Max(day.Choices.WindowOf(stop.Item)?.Until ?? double.PositiveInfinity, day.Times.Earliest[handover]));
        }

        var departures = day.Trips.Select(trip => (trip.Departure, Time: trip.Draft.Stops
            .CountBy(place => Earlier(place)?.Departure ?? double.NaN).MaxBy(time => (!double.IsNaN(time.Key), time.Value)).Key));
        var jobs = day.Jobs.Select(job => (job.Start, job.Orders.Min(place => Earlier(place)?.ProductionStart) ?? double.NaN));
        foreach (var (each, time) in departures.OrderBy(wish => wish.Time)
            .Concat(batches.Concat(jobs).OrderBy(wish => wish.Item2)))
        {
            if (day.Times.Save() is var mark && (double.IsNaN(time) || !day.Times.NotBefore(each, time)))
            {
                day.Times.Restore(mark);
                continue;
            }

            day.Times.NotAfter(each, day.Times.Earliest[each]);
        }
    }

    private void KeepMargins()
    {
        foreach (var trip in day.Trips)
        {
            var length = Enumerable.Range(0, trip.Draft.Stops.Length + 1).Sum(stop => day.Leg(trip, stop));
            foreach (var (stop, place) in trip.Draft.Stops.Index())
            {
                if (day.Choices.WindowOf(place) is (var opens, < double.PositiveInfinity and var closes))
                {
                    var wanted = closes - (MarginShare * Math.Min(closes - opens, length));
                    day.Times.NotAfter(trip.Handover(stop), Math.Max(wanted, day.Times.Earliest[trip.Handover(stop)]));
                }
            }
        }
    }

    private double[] AsLateAsReturnsAllow(double[] earliest, Func<TripEvents, bool> keepsItsReturn)
    {
        var returns = day.Trips.Where(keepsItsReturn).Select(trip => trip.Back).ToHashSet();
        var times = day.Times.Latest(each => returns.Contains(each) ? earliest[each] : double.PositiveInfinity);

        Array.ForEach(day.Duties, duty => DriveOn(duty, times));
        return times;
    }

    // Once on the road, a driver waits only at a door that is closed, and rests as soon as the leg and the rule allow.
    private void DriveOn(DutyEvents duty, double[] times)
    {
        var resting = day.Choices.BreakOf(duty);
        foreach (var (trip, to) in duty.Legs)
        {
            var (left, reached) = (times[trip.Handover(to - 1)], times[trip.Handover(to - 1)] + day.Leg(trip, to));
            if (resting?.Trip.Index == trip.Index && resting?.To == to && duty.Type.Break is { } rule)
            {
                var soonest = rule.Window?.From ?? (times[duty.Back] - rule.After!.Value - rule.Duration);
                times[duty.Break] = Math.Max(left + day.Service(trip, to - 1), soonest);
                reached = Math.Max(reached, times[duty.Break]) + rule.Duration;
            }

            times[trip.Handover(to)] = Math.Max(day.Opens(trip, to), reached);
        }
    }

    // Orders that still wait for their loading are put off, though that may put off the trips that follow on their line.
    private double[] JustInTime(double[] times, double[] latest)
    {
        var floors = new double[times.Length];
        foreach (var trip in day.Trips)
        {
            var made = trip.Jobs.Where(job => job.Length > 0).ToList();
            var wait =
                times[trip.Departure] - trip.Loading - made.Select(job => times[job.Start] + job.Length).DefaultIfEmpty().Max();
            made.ForEach(job => floors[job.Start] = Math.Min(latest[job.Start], times[job.Start] + wait));
        }

        return floors;
    }

    private double AgeAndWaiting(double[] times) => day.Trips.Sum(trip =>
    {
        var sinceFree = times[trip.Back] - times[trip.Previous?.Back ?? trip.Departure];
        return sinceFree + Enumerable.Range(0, trip.Draft.Stops.Length)
            .Sum(stop => times[trip.Handover(stop)] - times[trip.JobOf(stop).Start]);
    });
}
