using System.Runtime.Intrinsics;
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

    private readonly DayOutline outline;
    private readonly DayProblem problem;
    private readonly double ageLimit;
    private readonly Func<int, double> ageOf = _ => 0;

    public SlotLimits(DayOutline outline, VehicleType type, double from, double until)
    {
        (this.outline, problem, Type, From, Until) = (outline, outline.Problem, type, from, until);
        Served = [.. problem.AllOrders.Where(MayServe)];
        SoonestBack = Served.Select(node => SoonestHandover(node) + outline.Homeward[node]).DefaultIfEmpty(from).Min();
        if (double.IsFinite(outline.CommonLife))
        {
            (ageLimit, ageOf) = (Math.Max(0, Loosen(outline.CommonLife) - type.Loading), Making);
        }
        else if (problem.Uses(Rules.Trips) && SoonestBack > LatestStart + DayOutline.Blur(LatestStart)
            && Served.Any(node => problem.Orders[node].Loading > 0))
        {
            (ageLimit, ageOf, CountsLoading) = (MostLoading(), node => problem.Orders[node].Loading, true);
        }
        else if (outline.Measures is [_, var second, ..])
        {
            (ageLimit, ageOf) = (type.Capacity[second], node => problem.Orders[node].Demand[second]);
        }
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
    public LineJob JobOf(int node)
    {
        var order = problem.Orders[node];
        var freshFrom = problem.AgeFrom == AgeFrom.ProductionStart ? SoonestHandover(node) - Loosen(order.ShelfLife) : 0;
        return new(node, order.Processing, Math.Max(order.Release, freshFrom), Never);
    }

    // A lane that cannot bind stays at 0, so that it never stands in the way of dominance.
    public Resources ToResources(StateSpaceRelaxation forgettingAges)
    {
        var (rides, clocks) = (problem.Uses(Rules.ShelfLife | Rules.MaxDuration) ? 1.0 : 0, outline.HasDeadlines ? 1.0 : 0);
        var isTimed = clocks > 0 && problem.Uses(Rules.Window) && Served.All(node => LatestHandover(node) < Never);
        var measure = outline.Measures[0];
        var loads = isTimed && problem.LoadOf(Served)[measure] <= Type.Capacity[measure] ? 0 : 1;
        StopLimits LimitsAt(int node)
        {
            var (demand, age, ride) = (loads * problem.Orders[node].Demand[measure], ageOf(node), rides * ShortestRide(node));
            var lead = IsShortLived(node) ? age : double.NegativeInfinity;
            return new(
                Vector256.Create(demand, 0, age, 0),
                Vector256.Create(demand, ride, Math.Max(age, ride + lead), clocks * SoonestHandover(node)),
                Vector256.Create(Type.Capacity[measure], outline.LongestRide(node, Type), ageLimit, LatestHandover(node)),
                lead);
        }

        var stops = new StopLimits[problem.Nodes];
        Array.Fill(stops, new(default, Vector256<double>.One, default));
        Array.ForEach(Served, node => stops[node] = LimitsAt(node));
        var back = Math.Min(outline.LatestReturn(Type), Served.Max(node => LatestHandover(node) + problem.Time(node, 0)));
        stops[0] = new(
            default,
            Vector256.Create(0, 0, 0, clocks * Math.Max(From, Type.From + Type.Loading)),
            Vector256.Create(Type.Capacity[measure], Loosen(Type.MaxDuration) - Type.Loading, ageLimit, back));
        var key = Resources.Scarcest(problem, stops);
        var forgetting = key == Lane.Clock && Until == Never ? new StateSpaceRelaxation(Lane.Load)
            : key is Lane.Load or Lane.Clock && outline.CommonLife < Never ? forgettingAges : new();
        return new Resources(problem, stops, Vector256.Create(0, rides, 0, clocks), key, forgetting);
    }

    // Of the short-lived orders from one stop on, the first to be made waits for its line's share of them all.
    private bool IsShortLived(int node) => outline.CommonLife < Never && problem.Orders[node].ShelfLife <= outline.CommonLife;

    private double Making(int node) => IsShortLived(node) ? problem.Orders[node].Processing / problem.Instance.Lines : 0;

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
        return Math.Min(most, LatestStart - Type.From) + DayOutline.Blur(Math.Max(most, Until));
    }
}
