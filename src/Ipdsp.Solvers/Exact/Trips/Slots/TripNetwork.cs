using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A working day as a graph for each type of vehicle and slot, and one for the orders that are left out. Where the objective is
/// the makespan, trips cost the time that they take, shared over the whole fleet: no plan ends sooner than that.
/// </summary>
internal sealed class TripNetwork : Network
{
    public TripNetwork(DayOutline outline, int? slots)
        : base(outline.Problem)
    {
        var problem = outline.Problem;
        Outline = outline;
        AreRoutesIndependent = AreTripsIndependent(outline);
        var costs = Array.ConvertAll(problem.Types, CostsOf);
        var stretches = Stretches(slots ?? Math.Clamp(2_500 / problem.Customers / problem.Types.Length, 8, 40));

        // What one slot learns of the ages holds for the others of its type.
        var ages = Array.ConvertAll(problem.Types, _ => new StateSpaceRelaxation(Lane.Travel, Lane.Age));
        Slots =
        [
            .. stretches.SelectMany(_ => problem.Types, (when, type) => new SlotLimits(outline, type, when.From, when.Until))
                .Where(limits => limits.Served.Length > 0)
                .Select(limits => new Slot(outline, limits, costs[limits.Type.Index], ages[limits.Type.Index])),
        ];
        Skipping = new SkipGraph(problem);
        Graphs = problem.Uses(Rules.SkipCost) ? [.. Slots, Skipping] : Slots;
        Extras = [.. problem.Types.Select(type => new VehiclesColumn(type.Index, FixedCost(type)) { Most = type.Count })];
        var measure = outline.Measures[0];
        var room = problem.Types.Max(type => type.Capacity[measure]);
        VehicleBound = new(Array.ConvertAll(problem.Orders, order => Math.Min(order.Demand[measure], room)), room);
        var (travel, cheapest) = CostRange((from, to) => costs.Select(table => table[Arc(from, to)])
            .Append(Skipping.Cost(from, to)).Where(cost => from != to && double.IsFinite(cost)));
        var dearest = travel + (1.01 * (problem.IsMakespan ? outline.Horizon() : Extras.Sum(count => count.Cost * count.Most)));
        Ceiling = dearest > 0 ? dearest : 1;
        CheapestStep = Extras.Select(count => count.Cost).Where(cost => cost > 0).Append(cheapest).Append(Ceiling).Min();
        Grain = DayGrain.OfObjective(problem);
    }

    public DayOutline Outline { get; }

    public Slot[] Slots { get; }

    public Graph Skipping { get; }

    public override IReadOnlyList<Graph> Graphs { get; }

    public override IReadOnlyList<Column> Extras { get; }

    public override VehicleBound VehicleBound { get; }

    public double FixedCost(VehicleType type) => Outline.Problem.IsMakespan ? 0 : type.FixedCost;

    // Either nothing is in a hurry, so that trips can take turns, or they share neither lines nor vehicles.
    private static bool AreTripsIndependent(DayOutline outline)
    {
        var problem = outline.Problem;
        var ages = problem.Uses(Rules.ShelfLife);
        if (problem.IsMakespan || problem.Uses(Rules.MaxDuration) || problem.Orders.Any(order => order.Loading > 0))
        {
            return false;
        }

        return outline.HasDeadlines
            ? !problem.Uses(Rules.Production | Rules.Trips | Rules.Release) && !(ages && problem.Uses(Rules.Window))
            : !(ages && problem.Uses(Rules.Production) && problem.AgeFrom == AgeFrom.ProductionStart)
                || !problem.Uses(Rules.Lines | Rules.OwnShelfLife);
    }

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

    private double[] CostsOf(VehicleType type)
    {
        var problem = Outline.Problem;
        var vehicles = Math.Min(problem.Customers, problem.Types.Sum(each => each.Count));
        var firstStart = problem.Types.Min(each => problem.AllOrders.Min(node =>
            Outline.SoonestDeparture(node, each) - Outline.Loading(node, each)));
        var (costs, waiting) = (new double[Nodes * Nodes], firstStart / problem.Customers);
        for (var from = 0; from < Nodes; from++)
        {
            for (var to = 0; to < Nodes; to++)
            {
                costs[Arc(from, to)] = !problem.HasRoad(from, to) ? double.PositiveInfinity
                    : problem.IsMakespan ? (problem.Busy(type, from, to) / vehicles) + (to == 0 ? 0 : waiting)
                    : type.CostFactor * problem.Cost(from, to);
            }
        }

        return costs;
    }
}
