using Google.OrTools.ConstraintSolver;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>A working day as a model of the routing library. Whatever is rounded is rounded so as to restrict.</summary>
internal sealed class DayRouting : LibraryModel
{
    // The largest cost or load. More would be finer, but the library's sums of them must not overflow.
    private const double Units = 1e9;

    private readonly DayContext context;
    private readonly DayProblem problem;
    private readonly VehicleType[] vehicles;

    public DayRouting(DayContext context)
        : this(context, [.. context.Problem.Types.SelectMany(type => Enumerable.Repeat(type, type.Count))])
    {
    }

    private DayRouting(DayContext context, VehicleType[] vehicles)
        : base(context, Array.ConvertAll(vehicles, type => type.Plant))
    {
        (this.context, problem, this.vehicles) = (context, context.Problem, vehicles);
        AddCosts();
        AddLoads();
        AddTimes();
    }

    public void Solve()
    {
        var parameters = GuidedLocalSearch(context.Options.Iterations);
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        Search(parameters, start: null, routes =>
        {
            var trips = routes.Select((stops, vehicle) => new DraftTrip(vehicles[vehicle].Index, vehicle + 1, stops));
            context.Offer([.. trips.Where(trip => trip.Stops.Length > 0)], effort: 0);
        });
    }

    private IEnumerable<double> OnRoads(Func<int, int, double> amount) =>
        Nodes.SelectMany(from => Nodes.Where(to => to != from && problem.HasRoad(from, to)).Select(to => amount(from, to)));

    private long[][] Table(Func<int, int, long> amount, long noRoad) =>
        Table((from, to) => problem.HasRoad(from, to) ? amount(from, to) : noRoad);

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
                Model.RegisterTransitMatrix(Table((from, to) => (long)(scale * ofFactor.Key * problem.Cost(from, to)), 0));
            foreach (var (vehicle, type) in ofFactor)
            {
                Model.SetArcCostEvaluatorOfVehicle(costs, vehicle);
                Model.SetFixedCostOfVehicle((long)(scale * type.FixedCost), vehicle);
            }
        }

        foreach (var node in problem.AllOrders)
        {
            Model.AddDisjunction([Indices.NodeToIndex(node)], (long)Math.Min(100 * Units, scale * problem.Orders[node].SkipCost));
        }
    }

    private void AddLoads()
    {
        for (var measure = 0; measure < problem.Instance.Measures; measure++)
        {
            var demands = Array.ConvertAll(problem.Orders, order => order.Demand[measure]);
            var scale = IntegerScale.For(demands, demands.Sum(), Units);
            var capacities = Array.ConvertAll(vehicles, type => scale.Down(Math.Min(type.Capacity[measure], 2 * demands.Sum())));
            var transit = Model.RegisterUnaryTransitVector(Array.ConvertAll(demands, scale.Up));
            Model.AddDimensionWithVehicleCapacity(transit, 0, capacities, true, $"load {measure}");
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

        var transit = Model.RegisterTransitMatrix(Table((from, to) => scale.Up(problem.Time(from, to)), end + 1));
        Model.AddDimension(transit, end, end, false, "time");
        var time = Model.GetDimensionOrDie("time");
        void Confine(long index, double from, double until) =>
            time.CumulVar(index).SetRange(Math.Min(scale.Up(from), Limit(until)), Limit(until));

        foreach (var node in problem.AllOrders)
        {
            Confine(Indices.NodeToIndex(node), problem.Orders[node].Opens, problem.Orders[node].Closes);
        }

        foreach (var (vehicle, type) in vehicles.Index())
        {
            Confine(Model.Start(vehicle), type.From, type.Until);
            Confine(Model.End(vehicle), type.From, type.Until);
            if (type.LongestDuty < Math.Min(horizon, type.Until - type.From))
            {
                time.SetSpanUpperBoundForVehicle(Limit(type.LongestDuty), vehicle);
            }
        }
    }
}
