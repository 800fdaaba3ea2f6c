using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>A working day as a model of the routing library. Whatever is rounded is rounded so as to restrict.</summary>
internal sealed class DayRouting : IDisposable
{
    private const double Units = 1e9;

    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly VehicleType[] vehicles;
    private readonly RoutingIndexManager indices;
    private readonly RoutingModel model;

    public DayRouting(DayContext context)
    {
        (this.context, problem) = (context, context.Problem);
        vehicles = [.. problem.Types.SelectMany(type => Enumerable.Repeat(type, type.Count))];
        var plants = Array.ConvertAll(vehicles, type => type.Plant);
        indices = new RoutingIndexManager(problem.Nodes, vehicles.Length, plants, plants);
        model = new RoutingModel(indices);
        model.solver().ReSeed(context.Options.Seed);
        AddCosts();
        AddLoads();
        AddTimes();
    }

    private IEnumerable<int> Nodes => Enumerable.Range(0, problem.Nodes);

    public void Solve()
    {
        var (search, best) = (new NativeSearch(context), long.MaxValue);
        model.AddAtSolutionCallback(() => search.Guard(() =>
        {
            if (model.CostVar().Min() < best)
            {
                best = model.CostVar().Min();
                context.Offer([.. vehicles.Select(TripOf).Where(trip => trip.Stops.Length > 0)], effort: 0);
            }
        }));
        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.SolutionLimit = Math.Max(1, context.Options.Iterations ?? long.MaxValue);
        parameters.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(Math.Min(1e8, context.SecondsLeft)));
        if (!context.ShouldStop)
        {
            search.Run(() => model.SolveWithParameters(parameters), model.CancelSearch);
        }
    }

    public void Dispose()
    {
        model.Dispose();
        indices.Dispose();
    }

    private IEnumerable<double> OnRoads(Func<int, int, double> amount) =>
        Nodes.SelectMany(from => Nodes.Where(to => to != from && problem.HasRoad(from, to)).Select(to => amount(from, to)));

    private long[][] Table(Func<int, int, long> amount, long noRoad) => [.. Nodes.Select(from =>
        Nodes.Select(to => from == to ? 0 : problem.HasRoad(from, to) ? amount(from, to) : noRoad).ToArray())];

    // An order that must be served may be left out at a price above any other, so that there is always a first solution.
    private void AddCosts()
    {
        var longest = OnRoads(problem.Cost).DefaultIfEmpty().Max();
        var skipCosts = problem.Orders.Where(order => order.IsOptional).Select(order => order.SkipCost).ToList();
        var dearest = problem.Types.Max(type => type.FixedCost + (2 * type.CostFactor * longest)) + skipCosts.Max();
        var scale = Units / Math.Max(dearest, 1e-9);
        foreach (var ofFactor in vehicles.Index().GroupBy(vehicle => vehicle.Item.CostFactor))
        {
            var costs =
                model.RegisterTransitMatrix(Table((from, to) => (long)(scale * ofFactor.Key * problem.Cost(from, to)), 0));
            foreach (var (vehicle, type) in ofFactor)
            {
                model.SetArcCostEvaluatorOfVehicle(costs, vehicle);
                model.SetFixedCostOfVehicle((long)(scale * type.FixedCost), vehicle);
            }
        }

        foreach (var node in problem.AllOrders)
        {
            model.AddDisjunction([indices.NodeToIndex(node)], (long)Math.Min(100 * Units, scale * problem.Orders[node].SkipCost));
        }
    }

    private void AddLoads()
    {
        for (var measure = 0; measure < problem.Instance.Measures; measure++)
        {
            var demands = Array.ConvertAll(problem.Orders, order => order.Demand[measure]);
            var scale = IntegerScale.For(demands, demands.Sum(), Units);
            var capacities = Array.ConvertAll(vehicles, type => scale.Down(Math.Min(type.Capacity[measure], 2 * demands.Sum())));
            var transit = model.RegisterUnaryTransitVector(Array.ConvertAll(demands, scale.Up));
            model.AddDimensionWithVehicleCapacity(transit, 0, capacities, true, $"load {measure}");
        }
    }

    // A road that does not exist takes longer than the day.
    private void AddTimes()
    {
        double[] starts = [.. problem.Orders.Select(order => order.Opens), .. problem.Types.Select(type => type.From)];
        var horizon = starts.Max() + (problem.Nodes * OnRoads(problem.Time).DefaultIfEmpty().Max()) + 1;
        var scale = IntegerScale.For(starts.Concat(OnRoads(problem.Time)), horizon, 1e3 * Units);
        var end = scale.Up(horizon);
        long Limit(double time) => time < horizon ? scale.Down(time) : end;

        var transit = model.RegisterTransitMatrix(Table((from, to) => scale.Up(problem.Time(from, to)), end + 1));
        model.AddDimension(transit, end, end, false, "time");
        var time = model.GetDimensionOrDie("time");
        void Confine(long index, double from, double until) =>
            time.CumulVar(index).SetRange(Math.Min(scale.Up(from), Limit(until)), Limit(until));

        foreach (var node in problem.AllOrders)
        {
            Confine(indices.NodeToIndex(node), problem.Orders[node].Opens, problem.Orders[node].Closes);
        }

        foreach (var (vehicle, type) in vehicles.Index())
        {
            Confine(model.Start(vehicle), type.From, type.Until);
            Confine(model.End(vehicle), type.From, type.Until);
            if (type.LongestDuty < Math.Min(horizon, type.Until - type.From))
            {
                time.SetSpanUpperBoundForVehicle(Limit(type.LongestDuty), vehicle);
            }
        }
    }

    private DraftTrip TripOf(VehicleType type, int vehicle)
    {
        var stops = new List<int>();
        for (var index = model.NextVar(model.Start(vehicle)).Value(); !model.IsEnd(index); index = model.NextVar(index).Value())
        {
            stops.Add(indices.IndexToNode(index));
        }

        return new DraftTrip(type.Index, vehicle + 1, [.. stops]);
    }
}
