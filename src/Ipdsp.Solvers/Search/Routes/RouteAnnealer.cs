namespace Ipdsp.Solvers.Search;

/// <summary>
/// The search on the paper's model. An anneal that is given no plan goes on from where the last ended, which may break a limit.
/// </summary>
internal sealed class RouteAnnealer : Annealer
{
    // How often in an anneal the routes are dealt out anew, so that no border lasts. Each deal builds the chains afresh.
    private const int Deals = 50;

    // A region of fewer routes has too little to exchange.
    private const int FewestRoutesPerRegion = 12;

    private readonly SolveContext context;
    private readonly Pacer.Stretch whole;
    private readonly SearchGraph graph;
    private int[][] last = [];

    private RouteAnnealer(SolveContext context, SearchBudget budget)
        : base(context) => (this.context, whole, graph) = (context, Pacer.Begin(budget), new(context.Problem));

    public override double Leg => field > 0 ? field : field = Neighbours.MeanLeg(graph.Neighbours, graph.Cost, graph.NoRoad);

    public override Member? Best =>
        context.BestRoutes is { } best ? new(Array.ConvertAll(best, graph.Renumber), context.BestCost, graph.Nodes) : null;

    private int Vehicles => context.Problem.MaxVehicles;

    /// <summary>Starts from the context's best plan, if there is one, and offers what it finds to the context.</summary>
    public static void Run(SolveContext context, SearchBudget budget) => new RouteAnnealer(context, budget).Run();

    public override List<Member> Apart(Member? start, Cooling cooling)
    {
        var routes = start?.Routes ?? last;
        var chains = Anneal(context.Options.Threads, (_, own) => NewChain(routes, Vehicles, [], Penalties, own), cooling);
        last = chains[0].Plan.ToRoutes();
        return Results(chains);
    }

    /// <summary>Deals the routes out by region. With few routes, the threads work apart.</summary>
    public override List<Member> Together(Member? start, Cooling cooling)
    {
        last = start?.Routes ?? last;
        var count = Math.Min(context.Options.Threads, last.Length / FewestRoutesPerRegion);

        // A region that was dealt more than its vehicles can carry could never mend that.
        if (count < 2 || context.BestRoutes is null)
        {
            return Apart(start, cooling);
        }

        var (pressure, began, result) = (new FleetMinimisation(cooling), Pacer.Iterations, default(Member));
        for (var deal = 1; deal <= Deals && !MustStop; deal++)
        {
            var (spare, regions, until) =
                (Vehicles - last.Length, Regions(last, Math.Min(count, last.Length)), (double)deal / Deals);
            var strength = pressure.Strength(until, last.Length);
            RouteChain Create(int index, Rng own) =>
                NewChain(regions[index], regions[index].Length + ((spare + index) / count), [], Penalties, own, strength);
            var chains = Anneal(regions.Length, Create, cooling, Pacer.Iterations - began, until);
            if (chains.Sum(chain => chain.BestCost) is var cost && double.IsFinite(cost))
            {
                result = new([.. chains.SelectMany(chain => chain.Plan.Best.ToRoutes())], cost, graph.Nodes);
                context.Offer(graph.InProblemNodes(result.Routes));
            }

            last = [.. chains.SelectMany(chain => chain.Plan.ToRoutes())];
        }

        return result is null ? [] : [result];
    }

    protected override Chain? Cross(RouteExchange exchange, Penalties penalties, Rng own) =>
        exchange.Routes() is var routes && routes.Length <= Vehicles
            ? NewChain(routes, Vehicles, exchange.Unserved(), penalties, own)
            : null;

    private void Run()
    {
        var first = FirstPlan.Build(context.Problem, graph, context.BestRoutes ?? context.StartRoutes ?? [], Rng);
        last = first.ToRoutes();
        if (double.IsFinite(first.Best.Cost))
        {
            context.Offer(graph.InProblemNodes(last));
        }

        if (!whole.IsOver)
        {
            var costOnRoads = first.TrueCost % graph.NoRoad;
            Penalties = PenalisedCost.Fair(graph, Math.Max(1e-9, costOnRoads / graph.Orders.Sum(order => order.Size)));
            new Epochs(this).Run(whole);
        }
    }

    private RouteChain NewChain(
        int[][] routes, int most, int[] unserved, Penalties penalties, Rng own, double? pressure = null) =>
        new(context, graph, new(graph, new(graph, penalties), routes, most), unserved, own) { RegionPressure = pressure };

    // Halves the routes again and again, by which of two random customers they lie nearer to. That needs no coordinates.
    private int[][][] Regions(int[][] routes, int count)
    {
        if (count == 1)
        {
            return [routes];
        }

        var (one, other) = (routes[Rng.Next(routes.Length)][^1], routes[Rng.Next(routes.Length)][^1]);
        int[][] sorted = [.. routes.OrderBy(route => route.Average(node => graph.Cost(one, node) - graph.Cost(other, node)))];
        var cut = routes.Length * (count / 2) / count;
        return [.. Regions(sorted[..cut], count / 2), .. Regions(sorted[cut..], count - (count / 2))];
    }
}
