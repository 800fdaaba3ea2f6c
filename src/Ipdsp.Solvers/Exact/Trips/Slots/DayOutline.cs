using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>When each order of a day can be served, whatever the plan. All of it rests on shortest paths.</summary>
/// <param name="backBy">Plans in which a vehicle is back later are of no interest.</param>
internal sealed class DayOutline(DayProblem problem, double backBy)
{
    public DayProblem Problem => problem;

    public double BackBy => backBy;

    /// <summary>It allows what a schedule may use of the tolerance, and so passes just the trips that can be in a plan.</summary>
    public TripTimer Timer { get; } = new(problem, Loosen);

    public double[] Outward => problem.EarliestArrival;

    public double[] Homeward { get; } = ShortestPaths.Of(problem, ShortestPaths.Measure.TimeToPlant);

    /// <summary>The shelf life that holds back the most production, counting all orders whose own is no longer.</summary>
    public double CommonLife { get; } = problem.AgeFrom != AgeFrom.ProductionStart ? double.PositiveInfinity
        : problem.Orders.Where(order => order.Processing > 0).Select(order => order.ShelfLife).Where(double.IsFinite).Distinct()
            .DefaultIfEmpty(double.PositiveInfinity)
            .MaxBy(life => problem.Orders.Sum(order => order.ShelfLife <= life ? order.Processing : 0) / life);

    /// <summary>The measures of load, from the one that takes the most trips.</summary>
    public int[] Measures { get; } =
    [
        .. Enumerable.Range(0, problem.Instance.Measures).OrderByDescending(measure =>
            problem.Orders.Sum(order => order.Demand[measure]) / problem.Types.Max(type => type.Capacity[measure])),
    ];

    /// <summary>Whether anything must happen by a certain time.</summary>
    public bool HasDeadlines { get; } = double.IsFinite(backBy) || problem.Orders.Any(order => double.IsFinite(order.Closes))
        || problem.Types.Any(type => double.IsFinite(type.Until));

    /// <summary>Times that differ by less than this may be one, but for rounding.</summary>
    public static double Epsilon(double time) => 4 * Tolerance.Of(time);

    /// <summary>With its tolerance; infinite where only the shift limits a duty, whose end has a tolerance of its own.</summary>
    public static double DutyLimit(VehicleType type) =>
        type.LongestDuty < type.Until - type.From ? Loosen(type.LongestDuty) : double.PositiveInfinity;

    /// <summary>A limit that a <see cref="TimeSegment"/> gives, as rows and labels take it.</summary>
    public static double OrInfinite(double limit) => limit > TimeSegment.Unlimited / 2 ? double.PositiveInfinity : limit;

    /// <summary>An order's job, if it is handed over no sooner than this, nor sooner after the start of its loading.</summary>
    public LineJob JobOf(int node, double handover, double sinceStart)
    {
        var (length, keeps) = (problem.Orders[node].Processing, OrInfinite(Timer.At[node].Keeps));
        var life = problem.AgeFrom == AgeFrom.ProductionStart ? length + keeps : double.PositiveInfinity;
        return new(node, length, Math.Max(problem.Orders[node].MadeFrom - length, handover - life), life - sinceStart);
    }

    public double Loading(int node, VehicleType type) => type.Loading + problem.Orders[node].Loading;

    public double LatestReturn(VehicleType type) => Math.Min(backBy, Loosen(type.Until));

    public double SoonestDeparture(int node, VehicleType type) =>
        Math.Max(type.From, problem.Orders[node].MadeFrom) + Loading(node, type);

    public double LatestHandover(int node, VehicleType type) =>
        Math.Min(OrInfinite(Timer.At[node].StartBy), LatestReturn(type) - Homeward[node]);

    /// <summary>The longest time from the departure to the handover.</summary>
    public double LongestRide(int node, VehicleType type) => Math.Min(
        OrInfinite(Timer.Loaded(Timer.At[node], Loading(node, type), goodsFrom: 0).Keeps),
        DutyLimit(type) - Loading(node, type) - Homeward[node]);

    public bool IsReachable(int node) => double.IsFinite(Outward[node] + Homeward[node]);

    /// <summary>From the first departure that any plan can have to the last, of which a part may be guessed.</summary>
    public (double First, double Last, bool IsLastSure) Departures()
    {
        var ranges = problem.AllOrders.Where(IsReachable).SelectMany(node => problem.Types.Select(type => (
                First: Math.Max(SoonestDeparture(node, type), problem.Orders[node].Opens - LongestRide(node, type)),
                Last: LatestHandover(node, type) - Outward[node],
                problem.Orders[node].Opens)))
            .Where(range => range.First <= range.Last).DefaultIfEmpty().ToList();
        var last = ranges.Max(range => double.IsFinite(range.Last) ? range.Last : Math.Max(range.First, range.Opens));
        return (ranges.Min(range => range.First), last, ranges.TrueForAll(range => double.IsFinite(range.Last)));
    }

    /// <summary>Some plan of least cost or makespan is over by this time, since none needs to wait for nothing.</summary>
    public double Horizon()
    {
        var nodes = Enumerable.Range(0, problem.Nodes);
        double Longest(Func<int, double> time) => nodes.Select(time).Where(double.IsFinite).DefaultIfEmpty().Max();
        var pace = problem.Profiles.Max(profile => profile.Pace);
        return problem.LongestWait + problem.AllOrders.Sum(node => problem.Orders[node].Processing
            + problem.Types.Max(type => Loading(node, type) + (type.Break?.Duration ?? 0))
            + Longest(to => problem.Time(node, to, pace))
            + Longest(from => from < problem.FirstOrder ? problem.Time(from, node, pace) : 0));
    }
}
