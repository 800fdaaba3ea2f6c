using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A working day as a graph for each type of vehicle and slot, and one for the orders that are left out. Where the objective is
/// the makespan, trips cost the time that they take, shared over the whole fleet: no plan ends sooner than that.
/// </summary>
internal sealed class TripNetwork : Network
{
    // Shorter slots give a higher bound, and more graphs to price. So orders times graphs come to about this, within limits.
    private const int OrdersTimesGraphs = 2_500;
    private const int FewestStretches = 8;
    private const int MostStretches = 40;

    public TripNetwork(DayOutline outline, int? slots)
        : base(outline.Problem)
    {
        var problem = outline.Problem;
        Outline = outline;
        AreRoutesIndependent = AreTripsIndependent(outline);
        var costs = Array.ConvertAll(problem.Types, CostsOf);
        var stretches = Stretches(
            slots ?? Math.Clamp(OrdersTimesGraphs / problem.Customers / problem.Types.Length, FewestStretches, MostStretches));

        // What one slot learns of the ages holds for the others of its type.
        var ages = Array.ConvertAll(problem.Types, _ => new StateSpaceRelaxation(Lane.Travel, Lane.Age));
        Slots =
        [
            .. stretches.SelectMany(_ => problem.Types, (when, type) => new SlotLimits(outline, type, when.From, when.Until))
                .Where(limits => limits.Served.Length > 0)
                .Select(limits => new Slot(outline, limits, costs[limits.Type.Index], ages[limits.Type.Index])),
        ];
        Skipping = new(new(Nodes, SkipCost), new(problem, new StopLimits[Nodes], default, Lane.Load, new()));
        Graphs = problem.Uses(Rules.SkipCost) ? [.. Slots, Skipping] : Slots;
        Extras = [.. problem.Types.Select(type => new VehiclesColumn(type.Index, FixedCost(type)) { Most = type.Count })];
        var measure = outline.Measures[0];
        var room = problem.Types.Max(type => type.Capacity[measure]);
        VehicleBound = new(Array.ConvertAll(problem.Orders, order => Math.Min(order.Demand[measure], room)), room);
        SetCostRange(
            (from, to) => from == to ? [] : costs.Append(Skipping.Costs).Select(of => of[from, to]).Where(double.IsFinite),
            problem.IsMakespan ? outline.Horizon() : Extras.Sum(count => count.Cost * count.Most));
        Grain = DayGrain.OfObjective(problem);
    }

    public DayOutline Outline { get; }

    public Slot[] Slots { get; }

    /// <summary>To leave an order out is to serve it alone, by a vehicle that is bound by nothing.</summary>
    public Graph Skipping { get; }

    public override VehicleBound VehicleBound { get; }

    public double FixedCost(VehicleType type) => Outline.Problem.IsMakespan ? 0 : type.FixedCost;

    // Either nothing has a deadline, so that trips can take turns, or they share neither lines nor vehicles.
    private static bool AreTripsIndependent(DayOutline outline)
    {
        var problem = outline.Problem;
        var agesOnLine =
            problem.Uses(Rules.ShelfLife) && problem.Uses(Rules.Production) && problem.AgeFrom == AgeFrom.ProductionStart;
        return problem.Orders.All(order => order.Loading == 0) && (outline.HasDeadlines
            ? problem.KeepsTo(RulesKept.SeparateTripsWithWindows) || problem.KeepsTo(RulesKept.SeparateTripsWithShelfLives)
            : problem.KeepsTo(agesOnLine ? RulesKept.TripsInTurnOnOneLine : RulesKept.TripsInTurn));
    }

    private double SkipCost(int from, int to) => from == Graph.Depot ? Outline.Problem.Orders[to].SkipCost
        : to == Graph.Depot && Outline.Problem.Orders[from].IsOptional ? 0 : double.PositiveInfinity;

    private List<(double From, double Until)> Stretches(int count)
    {
        var (first, last, isLastSure) = Outline.Departures();
        if (AreRoutesIndependent || !Outline.HasDeadlines || count == 1)
        {
            return [(0, double.PositiveInfinity)];
        }

        (first, last) = (Math.Max(0, first - DayOutline.Epsilon(first)), last + DayOutline.Epsilon(last));
        double Edge(int index) => first + ((last - first) * index / count);
        List<(double, double)> stretches = [.. Enumerable.Range(0, count).Select(index => (Edge(index), Edge(index + 1)))];
        return isLastSure ? stretches : [.. stretches, (Edge(count), double.PositiveInfinity)];
    }

    private ArcMatrix<double> CostsOf(VehicleType type)
    {
        var problem = Outline.Problem;
        var vehicles = Math.Min(problem.Customers, problem.Types.Sum(each => each.Count));
        var firstStart = problem.Types.Min(each => problem.AllOrders.Min(node =>
            Outline.SoonestDeparture(node, each) - Outline.Loading(node, each)));
        return new(Nodes, (from, to) => !problem.HasRoad(from, to) ? double.PositiveInfinity
            : !problem.IsMakespan ? type.CostFactor * problem.Cost(from, to)
            : (problem.Busy(type, from, to) / vehicles) + (to == Graph.Depot ? 0 : firstStart / problem.Customers));
    }
}
