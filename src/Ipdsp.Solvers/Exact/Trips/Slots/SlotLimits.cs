using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The rules of a day as resources of the trips that leave within one stretch of time. Each is a relaxation: a trip leaves at the
/// stretch's beginning to meet the closing times, and at its end to be spared the wait for the opening times.
/// </summary>
internal sealed class SlotLimits
{
    private const double Never = double.PositiveInfinity;

    // A measure of load that fills less than this share of the trips that the scarcest does is seldom in the way.
    private const double LeastToBind = 0.7;

    // A sum of times binds as if it were so much larger, since travel takes a part of its limit.
    private const double TimeWithTravel = 1.5;

    private readonly DayOutline outline;
    private readonly DayProblem problem;

    // What the lanes add up. A further measure of load has the clock's if no time of day matters, and may else have the age's.
    private readonly Sum load;
    private readonly Sum inAge;
    private readonly Sum? inClock;
    private readonly bool countsMaking;

    public SlotLimits(DayOutline outline, VehicleType type, double from, double until)
    {
        (this.outline, problem, Type, From, Until) = (outline, outline.Problem, type, from, until);
        Served = [.. problem.AllOrders.Where(MayServe)];
        SoonestBack = Served.Select(node => SoonestHandover(node) + outline.Homeward[node]).DefaultIfEmpty(from).Min();
        var measures = new Queue<Sum>(outline.Measures
            .Select(measure => new Sum(node => problem.Orders[node].Demand[measure], type.Capacity[measure]))
            .OrderByDescending(Trips));
        load = measures.Dequeue();
        inClock = !outline.HasDeadlines && measures.Count > 0 ? measures.Dequeue() : null;
        var (making, next) = (MakingSum(), measures.FirstOrDefault());
        var time = making ?? LoadingSum();
        inAge = (time is null || (next is not null && Displaces(next, time)) ? next : time) ?? new(_ => 0, 0);
        (countsMaking, CountsLoading) = (ReferenceEquals(inAge, making), making is null && ReferenceEquals(inAge, time));
    }

    public VehicleType Type { get; }

    public double From { get; }

    public double Until { get; }

    /// <summary>The orders that such a trip may be able to serve.</summary>
    public int[] Served { get; }

    public double LatestStart => Until - Type.Loading;

    public double SoonestBack { get; }

    /// <summary>Whether <see cref="Lane.Age"/> adds up the orders' loading times.</summary>
    public bool CountsLoading { get; }

    public SlotLimits[] Halves() => [new(outline, Type, From, (From + Until) / 2), new(outline, Type, (From + Until) / 2, Until)];

    /// <summary>What a line must do for an order, wherever in the trip it stands.</summary>
    public LineJob JobOf(int node) => outline.JobOf(node, SoonestHandover(node), sinceStart: 0) with { Lead = Never };

    // A lane that cannot bind stays at 0, so that it never stands in the way of dominance.
    public Resources ToResources(StateSpaceRelaxation forgettingAges)
    {
        var limitsRides = problem.Uses(Rules.ShelfLife) || DayOutline.DutyLimit(Type) < Never;
        var (rides, clocks) = (limitsRides ? 1.0 : 0, outline.HasDeadlines ? 1.0 : 0);
        var isTimed = clocks > 0 && problem.Uses(Rules.Window) && Served.All(node => LatestHandover(node) < Never);
        var loads = isTimed && Served.Sum(load.Of) <= load.Limit ? 0 : 1;
        Vector256<double> Most(double ride, double by) => Vector256.Create(load.Limit, ride, inAge.Limit, inClock?.Limit ?? by);
        StopLimits LimitsAt(int node)
        {
            var (demand, age, ride) = (loads * load.Of(node), inAge.Of(node), rides * ShortestRide(node));
            var (lead, other) = (countsMaking && IsShortLived(node) ? age : double.NegativeInfinity, inClock?.Of(node) ?? 0);
            return new(
                Vector256.Create(demand, 0, age, other),
                Vector256.Create(demand, ride, Math.Max(age, ride + lead), other + (clocks * SoonestHandover(node))),
                Most(outline.LongestRide(node, Type), LatestHandover(node)),
                lead);
        }

        var stops = new StopLimits[problem.Nodes];
        Array.Fill(stops, new(default, Vector256<double>.One, default));
        Array.ForEach(Served, node => stops[node] = LimitsAt(node));
        var back = Served.Max(node => LatestHandover(node) + problem.Time(node, Graph.Depot));
        stops[Graph.Depot] = new(
            default,
            Vector256.Create(0, 0, 0, clocks * Math.Max(From, Type.From + Type.Loading)),
            Most(DayOutline.DutyLimit(Type) - Type.Loading, Math.Min(outline.LatestReturn(Type), back)));
        var perTime = Vector256.Create(0, rides, 0, clocks);
        var key = Resources.Scarcest(problem, stops, perTime);
        var forgetting = key == Lane.Clock && Until == Never ? new StateSpaceRelaxation(Lane.Load)
            : key is Lane.Load or Lane.Clock && outline.CommonLife < Never ? forgettingAges : new();
        return new Resources(problem, stops, perTime, key, forgetting);
    }

    private double Trips(Sum sum) => Served.Sum(sum.Of) / sum.Limit;

    // Without deadlines trips may be independent. Enumeration then keeps one sequence of the same stops, and needs their ages.
    private bool Displaces(Sum measure, Sum time) =>
        outline.HasDeadlines && Trips(measure) > Math.Max(LeastToBind * Trips(load), TimeWithTravel * Trips(time));

    private bool IsShortLived(int node) => problem.Orders[node].ShelfLife <= outline.CommonLife;

    // Of the short-lived orders from one stop on, the first to be made waits for its line's share of them all.
    private Sum? MakingSum() => outline.CommonLife == Never ? null : new(
        node => IsShortLived(node) ? problem.Orders[node].Processing / problem.Instance.Lines : 0,
        Math.Max(0, Loosen(outline.CommonLife) - Type.Loading));

    private Sum? LoadingSum() => problem.Uses(Rules.Trips) && SoonestBack > LatestStart + DayOutline.Epsilon(LatestStart)
        && Served.Any(node => problem.Orders[node].Loading > 0)
            ? new(node => problem.Orders[node].Loading, MostLoading())
            : null;

    private double SoonestHandover(int node) =>
        Math.Max(problem.Orders[node].Opens, Math.Max(From, outline.SoonestDeparture(node, Type)) + outline.Outward[node]);

    private double ShortestRide(int node) => Math.Max(outline.Outward[node], problem.Orders[node].Opens - Until);

    private double LatestHandover(int node) =>
        Math.Min(outline.LatestHandover(node, Type), Until + outline.LongestRide(node, Type));

    private bool MayServe(int node) => outline.IsReachable(node) && problem.Orders[node].Demand.Fits(Type.Capacity)
        && outline.SoonestDeparture(node, Type) <= Until && ShortestRide(node) <= outline.LongestRide(node, Type)
        && SoonestHandover(node) <= LatestHandover(node);

    // Each stop but the last keeps the vehicle for its service time, within the longest ride.
    private double MostLoading()
    {
        var loaded = Array.FindAll(Served, node => problem.Orders[node].Loading > 0);
        var perService = loaded.Max(node => problem.Orders[node].Loading / problem.Service[node]);
        var ride = Served.Max(node => outline.LongestRide(node, Type) + problem.Service[node]);
        var most = Math.Min(loaded.Sum(node => problem.Orders[node].Loading), ride > 0 ? perService * ride : Never);
        return Math.Min(most, LatestStart - Type.From) + DayOutline.Epsilon(Math.Max(most, Until));
    }

    /// <summary>Something that a trip's orders add up to, by node, and the most that it may come to.</summary>
    private sealed record Sum(Func<int, double> Of, double Limit);
}
