using System.Runtime.CompilerServices;
using static System.Double;

namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Times a day's jobs in a given order, each on the line that is free first, and sums up by how much they miss their limits. Of
/// the network it keeps only the jobs and the departures, which makes it quick.
/// </summary>
internal sealed class JobList
{
    // A job that was made too soon for its trip's departure is put off in the next pass. More passes mend little more.
    private const int Passes = 2;

    private readonly JobEvent[] jobs;
    private readonly Making[] makings;
    private readonly Leaving[] leavings;
    private readonly double[] soonest;
    private readonly double[] departures;
    private readonly double[] starts;
    private readonly double[] free;
    private readonly int[] lineAt;
    private readonly double rounding;

    /// <param name="day">With its limits added.</param>
    public JobList(DayNetwork day)
    {
        var (latest, leads) = (day.Times.Latest(_ => PositiveInfinity), day.Leads());
        jobs = [.. day.Jobs];
        makings = Array.ConvertAll(jobs, job =>
            new Making(job.Trip, job.Length, day.Times.Earliest[job.Start], leads[job.Start], day.Trips[job.Trip].Loading));

        leavings = Array.ConvertAll(day.Trips, trip => new Leaving(latest[trip.Departure], trip.Index, NegativeInfinity));

        // A vehicle's last trip holds back its first, so that the duty is not too long.
        foreach (var limit in day.Limits(PositiveInfinity).Where(limit => limit is { Order: null, Origin: not null }))
        {
            var last = limit.Trip;
            leavings[last.Index] =
                new(latest[last.Departure], last.First.Index, day.Ride(last, last.Back) - limit.After - limit.Most);
        }

        foreach (var trip in day.Trips)
        {
            if (trip.Previous is { } previous)
            {
                leavings[previous.Index] =
                    new(latest[previous.Departure], trip.Index, day.Ride(previous, previous.Back) + trip.Loading);
            }
        }

        soonest = Array.ConvertAll(day.Trips, trip => day.Times.Earliest[trip.Departure]);
        (departures, free) = (new double[soonest.Length], new double[day.Instance.Lines]);
        (starts, lineAt) = (new double[jobs.Length], new int[jobs.Length]);
        (MeanLength, rounding) = (jobs.Average(job => job.Length), 1e-13 * (day.Makespan + jobs.Sum(job => job.Length)));
    }

    public double MeanLength { get; }

    /// <summary>How many times a job has been put on a line.</summary>
    public long Work { get; private set; }

    /// <summary>The places, in the order last timed, of the jobs that miss a limit.</summary>
    public List<int> Late { get; } = [];

    public int TripOf(int job) => makings[job].Trip;

    /// <summary>Trip by trip as their loading is due, and in each the job that keeps longest first.</summary>
    public int[] ByDeadline() =>
    [
        .. makings.Index().OrderBy(job => (leavings[job.Item.Trip].By - job.Item.Loading, job.Item.Trip, -job.Item.Lead))
            .Select(job => job.Index),
    ];

    /// <summary>For each line its orders, as the list was last timed.</summary>
    public int[][] Lines(int[] order) =>
    [
        .. Enumerable.Range(0, free.Length).Select(line =>
            order.Where((_, place) => lineAt[place] == line).SelectMany(job => jobs[job].Orders).ToArray()),
    ];

    /// <summary>By how much the jobs are late or spoil, in all. It stops counting beyond <paramref name="most"/>.</summary>
    public double Lateness(int[] order, double most)
    {
        soonest.CopyTo(departures, 0);
        for (var pass = 1; ; pass++)
        {
            var late = Make(order, most);
            var stale = late > most ? 0 : Staleness(order);
            if (stale == 0 || pass == Passes)
            {
                return late + stale;
            }
        }
    }

    // What is late is charged and then taken as on time, so that one delay is not charged again to all that follows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Make(int[] order, double most)
    {
        var late = 0.0;
        Array.Clear(free);
        Late.Clear();
        for (var place = 0; place < order.Length && late <= most; place++, Work++)
        {
            ref readonly var job = ref makings[order[place]];
            var line = 0;
            for (var other = 1; other < free.Length; other++)
            {
                line = free[other] < free[line] ? other : line;
            }

            var start = MaxNative(free[line], MaxNative(job.From, departures[job.Trip] - job.Lead));
            var end = start + job.Length;
            if (end + job.Loading - leavings[job.Trip].By is var over && over > rounding)
            {
                (late, end) = (late + over, end - over);
                Late.Add(place);
            }

            (starts[place], lineAt[place], free[line]) = (start, line, end);
            HoldBack(job.Trip, end + job.Loading);
        }

        return late;
    }

    // A duty that is within its limit only by rounding would hold itself back for ever.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HoldBack(int trip, double until)
    {
        for (var held = 0; until > departures[trip] + rounding && held < departures.Length; held++)
        {
            departures[trip] = until;
            (until, trip) = (until + leavings[trip].Gap, leavings[trip].Next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Staleness(int[] order)
    {
        var stale = 0.0;
        for (var place = 0; place < order.Length; place++)
        {
            ref readonly var job = ref makings[order[place]];
            if (departures[job.Trip] - job.Lead - starts[place] is var over && over > rounding)
            {
                stale += over;
                Late.Add(place);
            }
        }

        return stale;
    }

    /// <summary>A job starts no sooner than <c>From</c>, nor longer than <c>Lead</c> before its trip leaves.</summary>
    private readonly record struct Making(int Trip, double Length, double From, double Lead, double Loading);

    /// <summary>A trip leaves <c>By</c> some time, and the trip <c>Next</c> at least <c>Gap</c> after it.</summary>
    private readonly record struct Leaving(double By, int Next, double Gap);
}
