using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>What one line makes without a pause: an order, or a trip's batch. It ends before the trip's loading starts.</summary>
/// <param name="Node">Its order; 0 for a batch.</param>
/// <param name="Length">How long it takes.</param>
/// <param name="From">It starts no sooner.</param>
/// <param name="Lead">It starts at most so long before the loading.</param>
internal readonly record struct LineJob(int Node, double Length, double From, double Lead);

/// <summary>
/// All that the rest of a day needs to know of a trip. Its start is that of its loading. Once that is set, nothing is lost by
/// making each handover as soon as can be, so every rule on the trip is a bound on its start or on those of its jobs.
/// </summary>
internal sealed class TripTimes
{
    private TripTimes(VehicleType type, int[] stops, double loading) => (Type, Stops, Loading) = (type, stops, loading);

    public VehicleType Type { get; }

    public int[] Stops { get; }

    public double Loading { get; }

    public double StartFrom { get; private set; }

    public double StartBy { get; private set; } = double.PositiveInfinity;

    /// <summary>From the start to the return, without waiting.</summary>
    public double Span { get; private set; }

    /// <summary>The soonest return that the windows allow.</summary>
    public double BackFrom { get; private set; }

    /// <summary>Those that need a line.</summary>
    public LineJob[] Jobs { get; private set; } = [];

    /// <summary>Null if the trip breaks a rule even when it has the plant to itself.</summary>
    public static TripTimes? Of(DayProblem problem, VehicleType type, int[] stops, double backBy)
    {
        var loading = 0.0;
        foreach (var node in stops)
        {
            loading += problem.Orders[node].Loading;
        }

        var trip = new TripTimes(type, stops, type.Loading + loading);
        return problem.LoadOf(stops).Fits(type.Capacity) && trip.Drive(problem, Math.Min(backBy, Loosen(type.Until)))
            && trip.StartFrom <= trip.StartBy && trip.CanBeMade(trip.StartBy, problem.Instance.Lines)
            ? trip
            : null;
    }

    public double BackAfter(double start) => Math.Max(start + Span, BackFrom);

    /// <summary>In the sequence in which they are made.</summary>
    public IEnumerable<int> OrdersOf(LineJob job, DayProblem problem) =>
        job.Node == 0 ? Stops.OrderBy(node => problem.Orders[node].Release) : [job.Node];

    /// <summary>False if the jobs that must fall within some time before this start are more than the lines can make.</summary>
    public bool CanBeMade(double start, int lines)
    {
        double Room(LineJob job) => Math.Min(job.Lead, start - job.From);
        foreach (var job in Jobs)
        {
            var (room, work) = (Room(job), 0.0);
            foreach (var other in Jobs)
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

    private bool Drive(DayProblem problem, double backBy)
    {
        var (offset, forced, at) = (Loading, 0.0, 0);
        var jobs = new LineJob[Stops.Length];
        var (agesFrom, agesWithin) = (0.0, double.PositiveInfinity);
        for (var stop = 0; stop < Stops.Length; stop++)
        {
            var node = Stops[stop];
            var (order, leg) = (problem.Orders[node], problem.Time(at, node));
            (offset, forced, at) = (offset + leg, Math.Max(forced + leg, order.Opens), node);
            if (double.IsInfinity(leg) || forced > Loosen(order.Closes))
            {
                return false;
            }

            // The order may begin to age no sooner than this, and at most so long before the start.
            var (from, within) = (forced - Loosen(order.ShelfLife), Loosen(order.ShelfLife) - offset);
            (agesFrom, agesWithin) = (Math.Max(agesFrom, from), Math.Min(agesWithin, within));
            StartBy = Math.Min(StartBy, Loosen(order.Closes) - offset);
            jobs[stop] = problem.AgeFrom == AgeFrom.ProductionStart
                ? new(node, order.Processing, Math.Max(order.Release, from), within)
                : new(node, order.Processing, order.Release, double.PositiveInfinity);
        }

        (Span, BackFrom) = (offset + problem.Time(at, 0), forced + problem.Time(at, 0));
        jobs = problem.AgeFrom == AgeFrom.BatchEnd ? [Batch(jobs, agesFrom, agesWithin)] : jobs;
        Jobs = Array.TrueForAll(jobs, NeedsLine) ? jobs : Array.FindAll(jobs, NeedsLine);
        var duty = Loosen(Type.MaxDuration);
        StartBy = Math.Min(StartBy, backBy - Span);
        StartFrom = Math.Max(Math.Max(Type.From, BackFrom - duty), jobs.Max(job => job.From + job.Length));
        StartFrom = Math.Max(StartFrom, problem.AgeFrom == AgeFrom.Departure ? agesFrom - Loading : 0);
        return double.IsFinite(Span) && Span <= duty && BackFrom <= backBy
            && Array.TrueForAll(jobs, job => job.Length <= job.Lead)
            && agesWithin + Loading >= 0;
    }

    private static bool NeedsLine(LineJob job) => job.Length > 0;

    // A batch starts soonest with its orders in the sequence of their releases. They age from its end.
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
