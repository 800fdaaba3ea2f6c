using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// What the master's rows need to know of a trip that is written out. Its start is that of its loading. Once that is set, nothing
/// is lost by making each handover as soon as can be, so the trip comes down to bounds on its start and on those of its jobs.
/// </summary>
/// <param name="Span">From the start to the return, without waiting.</param>
/// <param name="Back">Its soonest return.</param>
/// <param name="Jobs">Those that need a line.</param>
internal sealed record TripTimes(double StartFrom, double StartBy, double Span, double Back, LineJob[] Jobs)
{
    /// <summary>Null if the trip cannot keep to these times even when it has the plant to itself.</summary>
    public static TripTimes? Of(
        DayOutline outline, Trip trip, double backBy, double leavesFrom = 0, double leavesBy = double.PositiveInfinity)
    {
        var (problem, timer, (type, stops)) = (outline.Problem, outline.Timer, trip);
        var loading = type.Loading + stops.Sum(node => problem.Orders[node].Loading);
        var (road, at, jobs) = (TimeSegment.AtPlant, type.Plant, new LineJob[stops.Length]);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            (road, at) = (road.Then(problem.Time(at, stops[stop]), timer.At[stops[stop]]), stops[stop]);
            jobs[stop] = outline.JobOf(at, handover: road.EndFrom, sinceStart: loading + road.Duration);
        }

        var home = TimeSegment.AtPlant with { StartBy = Math.Min(TimeSegment.Unlimited, Math.Min(backBy, Loosen(type.Until))) };
        var time = timer.Loaded(road.Then(problem.Time(at, type.Plant), home), loading, type.From);
        jobs = problem.AgeFrom == AgeFrom.BatchEnd ? [Batch(jobs, road.StartFrom, time.Keeps)] : jobs;
        var (duty, startBy) = (DayOutline.DutyLimit(type), DayOutline.OrInfinite(time.StartBy));
        var startFrom = Math.Max(Math.Max(time.StartFrom, time.EndFrom - duty), jobs.Max(job => job.From + job.Length));
        var keepsRules = problem.LoadOf(stops).Fits(type.Capacity) && time.Duration <= duty && startFrom <= startBy;

        (startFrom, startBy) = (Math.Max(startFrom, leavesFrom - loading), Math.Min(startBy, leavesBy - loading));
        jobs = Array.TrueForAll(jobs, NeedsLine) ? jobs : Array.FindAll(jobs, NeedsLine);
        return keepsRules && startFrom <= startBy + DayOutline.Epsilon(startFrom) && Fit(jobs, startBy, problem.Instance.Lines)
            ? new(startFrom, startBy, time.Duration, time.EndAfter(startFrom), jobs)
            : null;
    }

    // False if the jobs that must fall within some time before the start are more than the lines can make.
    private static bool Fit(LineJob[] jobs, double start, int lines)
    {
        double Room(LineJob job) => Math.Min(job.Lead, start - job.From);
        foreach (var job in jobs)
        {
            var (room, work) = (Room(job), 0.0);
            foreach (var other in jobs)
            {
                work += Room(other) <= room ? other.Length : 0;
            }

            if (work / lines > room + Tolerance.Of(Math.Min(start, job.From + room)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool NeedsLine(LineJob job) => job.Length > 0;

    // A batch starts soonest with its orders in the sequence in which they can start. They age from its end.
    private static LineJob Batch(LineJob[] orders, double endsFrom, double endsWithin)
    {
        var (from, length) = (0.0, 0.0);
        foreach (var order in orders.OrderBy(order => order.From))
        {
            (from, length) = (Math.Max(from, order.From - length), length + order.Length);
        }

        return new(0, length, Math.Max(from, endsFrom - length), endsWithin + length);
    }
}
