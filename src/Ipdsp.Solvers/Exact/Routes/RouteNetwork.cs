namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The paper's model as one graph, whose arcs carry the whole cost: half the fixed cost at each end of a route.
/// </summary>
internal sealed class RouteNetwork : Network
{
    // At first, travel is forgotten once production leads by this share of the shelf life. Sooner lets more spoiled routes in.
    private const double FirstLead = 0.125;

    public RouteNetwork(Problem problem)
        : base(problem)
    {
        (Problem, VehicleBound) = (problem, new VehicleBound(problem));
        var nodes = Enumerable.Range(0, Nodes);
        IsSymmetric = nodes.All(from => nodes.All(to => problem.Cost(from, to) == problem.Cost(to, from)));
        (AreRoutesIndependent, Grain) = (true, problem.HasWholeCosts ? 1 : 0);
        var costs = new ArcMatrix<double>(
            Nodes, (from, to) => problem.Cost(from, to) + (LinkOf(from, to).IsAtDepot ? problem.FixedCost / 2 : 0));
        Graphs = [new RouteGraph(problem, costs, IsSymmetric)];
        SetCostRange((from, to) => problem.MayUse(from, to) ? [costs[from, to]] : [], mostBeside: 0);
    }

    public Problem Problem { get; }

    public override VehicleBound VehicleBound { get; }

    // A resource that cannot bind stays at 0, so that it never stands in the way of dominance.
    private static Resources ResourcesOf(Problem problem)
    {
        var (freshness, customers) = (problem.Freshness, Enumerable.Range(1, problem.Customers));
        var spoilsBeforeFull =
            customers.All(node => problem.Demand[node] / problem.Capacity <= freshness.Share(problem.Processing[node]));
        var demand = spoilsBeforeFull ? new double[problem.Nodes] : problem.Demand;
        var life = problem.IsPerishable ? freshness.ShelfLife : 0;
        StopLimits LimitsAt(int node)
        {
            var (arrival, making) = problem.IsPerishable ? (problem.EarliestArrival[node], problem.Processing[node]) : (0, 0);
            return new(
                Vector256.Create(demand[node], 0, making, 0),
                Vector256.Create(demand[node], arrival, Freshness.Age(making, arrival), 0),
                Vector256.Create(problem.Capacity, life, life, 0),
                making);
        }

        var depot = new StopLimits(default, default, Vector256.Create(problem.Capacity, double.PositiveInfinity, life, 0));
        StopLimits[] stops = [depot, .. customers.Select(LimitsAt)];
        var perTime = Vector256.Create(0, problem.IsPerishable ? 1.0 : 0, 0, 0);
        var key = Resources.Scarcest(problem, stops, perTime);
        var forgetting = key == Lane.Load
            ? new StateSpaceRelaxation(Lane.Travel, Lane.Age) { SafeLead = FirstLead * freshness.ShelfLife }
            : new StateSpaceRelaxation(Lane.Load) { SafeLead = key == Lane.Age ? FirstLead * life : double.PositiveInfinity };
        return new Resources(problem, stops, perTime, key, forgetting);
    }

    private sealed class RouteGraph(Problem problem, ArcMatrix<double> costs, bool isSymmetric)
        : Graph(costs, ResourcesOf(problem), isSymmetric)
    {
        public override bool MayUse(int from, int to) => problem.MayUse(from, to);
    }
}
