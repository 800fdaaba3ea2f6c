using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>What one line makes without a pause: an order, or a trip's batch. It ends before the trip's loading starts.</summary>
/// <param name="Node">Its order; 0 for a batch.</param>
/// <param name="Length">How long it takes.</param>
/// <param name="From">It starts no sooner.</param>
/// <param name="Lead">It starts at most so long before the loading.</param>
internal readonly record struct LineJob(int Node, double Length, double From, double Lead)
{
    public static LineJob Of(int node, in DayOrder order, double freshFrom = 0, double lead = double.PositiveInfinity) =>
        new(node, order.Processing, Math.Max(order.MadeFrom - order.Processing, freshFrom), lead);
}

/// <summary>
/// What the master's rows need to know of a trip that is written out. Its start is that of its loading. Once that is set, nothing
/// is lost by making each handover as soon as can be, so the trip comes down to bounds on its start and on those of its jobs.
/// </summary>
/// <param name="StartFrom">Its soonest start.</param>
/// <param name="StartBy">Its latest.</param>
/// <param name="Span">From the start to the return, without waiting.</param>
/// <param name="Back">Its soonest return.</param>
/// <param name="Jobs">Those that need a line.</param>
internal sealed record TripTimes(double StartFrom, double StartBy, double Span, double Back, LineJob[] Jobs)
{
    /// <summary>Null if the trip cannot keep to these times even when it has the plant to itself.</summary>
    public static TripTimes? Of(
        DayProblem problem, Trip trip, double backBy, double leavesFrom = 0, double leavesBy = double.PositiveInfinity)
    {
        var (type, stops) = trip;
        var (loading, jobs) = (type.Loading + stops.Sum(node => problem.Orders[node].Loading), new LineJob[stops.Length]);
        var (offset, forced, at) = (loading, 0.0, Graph.Depot);
        var (startBy, agesFrom, agesWithin) = (double.PositiveInfinity, 0.0, double.PositiveInfinity);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            var (order, leg) = (problem.Orders[stops[stop]], problem.Time(at, stops[stop]));
            (offset, forced, at) = (offset + leg, Math.Max(forced + leg, order.Opens), stops[stop]);
            if (double.IsInfinity(leg) || forced > Loosen(order.Closes))
            {
                return null;
            }

            // The order may begin to age no sooner than this, and at most so long before the start.
            var (from, within) = (forced - Loosen(order.ShelfLife), Loosen(order.ShelfLife) - offset);
            (agesFrom, agesWithin) = (Math.Max(agesFrom, from), Math.Min(agesWithin, within));
            startBy = Math.Min(startBy, Loosen(order.Closes) - offset);
            jobs[stop] = problem.AgeFrom == AgeFrom.ProductionStart ? LineJob.Of(at, order, from, within) : LineJob.Of(at, order);
        }

        var (span, backFrom) = (offset + problem.Time(at, Graph.Depot), forced + problem.Time(at, Graph.Depot));
        (backBy, var duty) = (Math.Min(backBy, Loosen(type.Until)), DayOutline.DutyLimit(type));
        jobs = problem.AgeFrom == AgeFrom.BatchEnd ? [Batch(jobs, agesFrom, agesWithin)] : jobs;
        var startFrom = Math.Max(Math.Max(type.From, backFrom - duty), jobs.Max(job => job.From + job.Length));
        startFrom = Math.Max(startFrom, problem.AgeFrom == AgeFrom.Departure ? agesFrom - loading : 0);
        startBy = Math.Min(startBy, backBy - span);
        var keepsRules = problem.LoadOf(stops).Fits(type.Capacity) && double.IsFinite(span) && span <= duty && backFrom <= backBy
            && Array.TrueForAll(jobs, job => job.Length <= job.Lead) && agesWithin + loading >= 0 && startFrom <= startBy;

        (startFrom, startBy) = (Math.Max(startFrom, leavesFrom - loading), Math.Min(startBy, leavesBy - loading));
        jobs = Array.TrueForAll(jobs, NeedsLine) ? jobs : Array.FindAll(jobs, NeedsLine);
        return keepsRules && startFrom <= startBy + DayOutline.Epsilon(startFrom) && Fit(jobs, startBy, problem.Instance.Lines)
            ? new(startFrom, startBy, span, Math.Max(startFrom + span, backFrom), jobs)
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
