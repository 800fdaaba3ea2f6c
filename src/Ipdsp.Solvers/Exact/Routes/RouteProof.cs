namespace Ipdsp.Solvers.Exact;

/// <summary>A proof on the paper's model.</summary>
internal sealed class RouteProof(SolveContext context, RouteNetwork network, ExactSettings settings, double lastSecond)
    : Proof(context, network, settings, lastSecond)
{
    // Beyond this the arc model's bound is too far behind to be worth its time.
    private const int MostCustomersForArcs = 200;

    private readonly SolveContext context = context;
    private readonly RouteNetwork network = network;
    private readonly Problem problem = context.Problem;

    // Long routes make labelling slow and the arc model tight; short routes do the opposite.
    public override double ArcShare
    {
        get
        {
            var stops = (double)problem.Customers / (context.BestRoutes?.Length ?? network.VehicleBound.VehiclesForAll);
            return Settings.ArcShare
                ?? (problem.Customers > MostCustomersForArcs || stops < 5 ? 0 : stops < 10 || problem.Customers > 75 ? 0.2 : 0.5);
        }
    }

    public override int MostRoutes =>
        Math.Floor((Cutoff / problem.FixedCost) + 1e-9) is var affordable && affordable < problem.MaxVehicles
            ? (int)affordable
            : problem.MaxVehicles;

    protected override double FixedCosts => (context.BestRoutes?.Length ?? 0) * problem.FixedCost;

    public override IEnumerable<Row> RootRows() =>
    [
        DegreeRow.Fleet(network.VehicleBound.VehiclesForAll, double.PositiveInfinity),
        DegreeRow.Fleet(double.NegativeInfinity, problem.MaxVehicles),
    ];

    public override IEnumerable<Column> BestColumns() =>
        (context.BestRoutes ?? []).Select(route => network.Graphs[0].ColumnOf([Graph.Depot, .. route, Graph.Depot]));

    public override bool Offer(IEnumerable<Column> routes)
    {
        context.Offer(routes.Select(route => route.Stops.ToArray()));
        return true;
    }

    // An integral flow is a plan, or else it has a loop or a spoiled trip.
    public override (List<Row> Cuts, Node[] Children) Settle(Node node, Flows flows)
    {
        var trips = InfeasiblePathCuts.TripsOf(flows);
        int[][] plan = [.. trips.Select(trip => InfeasiblePathCuts.Orient(network, trip)).OfType<int[]>()];
        if (problem.IsPlan(plan))
        {
            context.Offer(plan);
            return ([], []);
        }

        var capacityCuts = CapacitySeparator.Separate(network, flows, most: 20);
        Note(capacityCuts.Count > 0 ? Move.CapacityCuts : Move.PathCuts);
        var spoiled = trips.Where(trip => InfeasiblePathCuts.Orient(network, trip) is null)
            .Select(trip => InfeasiblePathCuts.CutOff(network, trip));
        return (capacityCuts.Count > 0 ? capacityCuts : [.. spoiled], []);
    }

    public override bool SplitsFleetFirst(Node node, Flows flows) => problem.FixedCost > 0 && Flows.IsFractional(flows.Routes);

    public override Node[]? SplitFleet(Node node, Flows flows) =>
        Flows.IsFractional(flows.Routes) && node.Split(DegreeRow.Fleet, flows.Routes) is [var fewer, var more]
            ? [fewer with { MostRoutes = (int)flows.Routes }, more]
            : null;
}
