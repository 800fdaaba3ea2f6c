using Google.OrTools.ConstraintSolver;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.RoutingLibrary;

/// <summary>A working day as a model of the routing library. Whatever is rounded is rounded so as to restrict.</summary>
internal sealed class DayRouting : LibraryModel
{
    // The largest cost or load. More would be finer, but the library's sums of them must not overflow.
    private const double Units = 1e9;

    // Where time has a price, it is counted in so many units. With more, the price of one would round to nothing.
    private const double PricedUnits = 1e6;

    // Steps, to find the windows again that the library has chosen.
    private const long EffortForWindows = 2_000;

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
        var perCost = CostScale();
        AddCosts(perCost);
        AddLoads();
        AddTimes(perCost);
        AddDistances();
        foreach (var order in problem.Barred.Length > 0 ? problem.AllOrders : [])
        {
            var barred = vehicles.Index().Where(vehicle => problem.IsBarred(order, vehicle.Item));
            Model.VehicleVar(Indices.NodeToIndex(order)).RemoveValues([.. barred.Select(vehicle => (long)vehicle.Index)]);
        }
    }

    public void Solve()
    {
        var parameters = GuidedLocalSearch(context.Options.Iterations);
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        Search(parameters, start: null, routes =>
        {
            var trips = routes.Select((stops, vehicle) => new DraftTrip(vehicles[vehicle].Index, vehicle + 1, stops));
            context.Offer([.. trips.Where(trip => trip.Stops.Length > 0)], problem.Uses(Rules.Windows) ? EffortForWindows : 0);
        });
    }

    private IEnumerable<double> OnRoads(Func<int, int, double> amount) =>
        Nodes.SelectMany(from => Nodes.Where(to => to != from && problem.HasRoad(from, to)).Select(to => amount(from, to)));

    private long[][] Table(Func<int, int, long> amount, long noRoad) =>
        Table((from, to) => problem.HasRoad(from, to) ? amount(from, to) : noRoad);

    private double Horizon() => problem.LongestWait + 1
        + (problem.Nodes * problem.Profiles.Max(profile => profile.Pace) * OnRoads(problem.Time).DefaultIfEmpty().Max());

    private double CostScale()
    {
        var longest = OnRoads(problem.Cost).DefaultIfEmpty().Max();
        var skipCosts = problem.Orders.Where(order => order.IsOptional).Select(order => order.SkipCost).ToList();
        var dearest = problem.Types.Max(type => type.FixedCost + (2 * type.CostFactor * longest)) + skipCosts.Max();
        var rate = problem.Types.Select(type => type.DutyCost).Concat(problem.Lateness.Select(late => late.Rate)).Max();
        return (rate > 0 ? 10 : 1) * Units / Math.Max(dearest + (rate * Horizon()), 1e-9);
    }

    // An order that must be served may be left out at a price above any other, so that there is always a first solution.
    private void AddCosts(double scale)
    {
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
            var pickups = Array.ConvertAll(problem.Pickups, load => load[measure]);
            var total = demands.Sum() + pickups.Sum();
            var scale = IntegerScale.For(demands.Concat(pickups), total, Units);
            var capacities = Array.ConvertAll(vehicles, type => scale.Down(Math.Min(type.Capacity[measure], 2 * total)));
            var transit = Model.RegisterUnaryTransitVector(Array.ConvertAll(demands, scale.Up));
            Model.AddDimensionWithVehicleCapacity(transit, 0, capacities, true, $"load {measure}");
            if (pickups.Length > 0)
            {
                // What is aboard starts at all that the vehicle delivers.
                var change =
                    Model.RegisterUnaryTransitVector([.. pickups.Zip(demands, (on, off) => scale.Up(on) - scale.Up(off))]);
                Model.AddDimensionWithVehicleCapacity(change, 0, capacities, false, $"aboard {measure}");
                var (aboard, delivered) =
                    (Model.GetDimensionOrDie($"aboard {measure}"), Model.GetDimensionOrDie($"load {measure}"));
                for (var vehicle = 0; vehicle < vehicles.Length; vehicle++)
                {
                    Model.solver().Add(aboard.CumulVar(Model.Start(vehicle)) == delivered.CumulVar(Model.End(vehicle)));
                }
            }
        }
    }

    private void AddDistances()
    {
        if (vehicles.Max(type => type.Fleet.MaxDistance) is not { } longest)
        {
            return;
        }

        double Length(int from, int to) => Math.Min(problem.Instance.Distance(from, to), (2 * longest) + 1);
        var scale = IntegerScale.For(OnRoads(Length), longest + 1, Units);
        var transit = Model.RegisterTransitMatrix(Table((from, to) => scale.Up(Length(from, to)), 0));
        var limits =
            Array.ConvertAll(vehicles, type => type.Fleet.MaxDistance is { } most ? scale.Down(most) : long.MaxValue / 4);
        Model.AddDimensionWithVehicleCapacity(transit, 0, limits, true, "distance");
    }

    // A road that does not exist takes longer than the day.
    private void AddTimes(double perCost)
    {
        var horizon = Horizon();
        var legs = problem.Profiles.SelectMany(profile => OnRoads((from, to) => problem.Time(from, to, profile.Pace)));
        var scale = IntegerScale.For(
            problem.Times.Where(double.IsFinite).Concat(legs),
            horizon,
            problem.Uses(Rules.DutyCost | Rules.LateCost) ? PricedUnits : 1e3 * Units);
        long Price(double rate) => (long)Math.Round(rate * perCost / scale.Factor);
        var end = scale.Up(horizon);
        long Limit(double time) => time < horizon ? scale.Down(time) : end;

        var transits = problem.Profiles.Select(profile => profile.Pace).Distinct().ToDictionary(
            pace => pace,
            pace => Model.RegisterTransitMatrix(Table((from, to) => scale.Up(problem.Time(from, to, pace)), end + 1)));
        Model.AddDimensionWithVehicleTransits(
            Array.ConvertAll(vehicles, type => transits[type.Profile.Pace]), end, end, false, "time");
        var time = Model.GetDimensionOrDie("time");
        void Confine(long index, double from, double until) =>
            time.CumulVar(index).SetRange(Math.Min(scale.Up(from), Limit(until)), Limit(until));

        foreach (var node in problem.AllOrders)
        {
            var (index, order) = (Indices.NodeToIndex(node), problem.Instance.OrderAt(node));
            Confine(index, problem.Orders[node].Opens, problem.Orders[node].Closes);
            foreach (var (earlier, later) in order.Windows.Zip(order.Windows.Skip(1)))
            {
                time.CumulVar(index)
                    .RemoveInterval(Limit(earlier.Until) + 1, Math.Min(scale.Up(later.From), Limit(order.LatestHandover)) - 1);
            }

            if (order is { LateCost: > 0 and double rate, Window.Until: var due })
            {
                time.SetCumulVarSoftUpperBound(index, Limit(due), Price(rate));
            }
        }

        foreach (var (vehicle, type) in vehicles.Index())
        {
            Confine(Model.Start(vehicle), type.From, type.Until);
            Confine(Model.End(vehicle), type.From, type.Until);
            time.SetSpanCostCoefficientForVehicle(Price(type.DutyCost), vehicle);
            if (type.LongestDuty < Math.Min(horizon, type.Until - type.From))
            {
                time.SetSpanUpperBoundForVehicle(Limit(type.LongestDuty), vehicle);
            }
        }
    }
}
