namespace Ipdsp.Solvers.Search;

/// <summary>
/// Carries out anneals of the whole plan on all threads, and offers what they find. One that is given no plan goes on from
/// where the last ended, which need not be feasible.
/// </summary>
internal sealed class ParallelAnnealer : IAnnealer
{
    private const int Batch = 64;
    private const int Deals = 50;
    private const int FewestRoutesPerRegion = 12;

    private readonly SolveContext context;
    private readonly SearchGraph graph;
    private readonly SearchSettings settings;
    private readonly Pacer pacer;
    private readonly Rng rng;
    private int[][] last;

    // As the last anneal left them, and as its children have since.
    private PenalisedCost prices;
    private PenalisedCost childrensPrices;

    public ParallelAnnealer(SolveContext context, SearchGraph graph, Pacer pacer, Rng rng, WorkingSolution first)
    {
        (this.context, this.graph, this.pacer, this.rng) = (context, graph, pacer, rng);
        (settings, last) = (SearchSettings.Of(context), first.ToRoutes());
        Leg = MeanLeg.Of(graph.Neighbours, graph.Cost, graph.NoRoad);
        var costOnRoads = first.Cost % graph.NoRoad;
        prices = childrensPrices = new PenalisedCost(graph, Math.Max(1e-9, costOnRoads / graph.Orders.Sum(order => order.Size)));
    }

    public double Leg { get; }

    public Member? Best =>
        context.BestRoutes is { } best ? new(Array.ConvertAll(best, graph.Renumber), context.BestCost, graph.Nodes) : null;

    public void Offer(Member plan)
    {
        if (plan.Cost < context.BestCost)
        {
            context.Offer(graph.InProblemNodes(plan.Routes));
        }
    }

    public IChild? Cross(RouteExchange exchange, Rng own)
    {
        var (routes, mostTours) = (exchange.Routes(), context.Problem.MaxVehicles);
        return routes.Length > mostTours ? null
            : new Child(this, new Annealer(graph, settings, childrensPrices.Copy(), own, routes, mostTours, exchange.Unserved()));
    }

    public List<Member> Apart(Member? start, Cooling cooling)
    {
        var chains = Enumerable.Range(0, context.Options.Threads)
            .Select(_ => NewChain(start?.Routes ?? last, context.Problem.MaxVehicles)).ToArray();
        Work(chains, new Stage(cooling, Done: 0, Until: 1, RegionPressure: null));
        last = chains[0].Solution.ToRoutes();
        return [.. chains.Select(chain => Joined([chain])).OfType<Member>()];
    }

    /// <summary>
    /// Deals the routes out by region, and anew from time to time so that no border lasts. With few routes, they work apart.
    /// </summary>
    public List<Member> Together(Member? start, Cooling cooling)
    {
        last = start?.Routes ?? last;
        var regions = Math.Min(context.Options.Threads, last.Length / FewestRoutesPerRegion);

        // A region that was dealt more than its vehicles can carry could never mend that.
        if (regions < 2 || context.BestRoutes is null)
        {
            return Apart(start, cooling);
        }

        var (pressure, began, result) = (new FleetMinimisation(cooling), pacer.Iterations, default(Member));
        for (var deal = 1; deal <= Deals && !context.ShouldStop; deal++)
        {
            var spare = context.Problem.MaxVehicles - last.Length;
            var chains = Regions.Of(graph, last, Math.Min(regions, last.Length), rng)
                .Select((region, index) => NewChain(region, region.Length + ((spare + index) / regions))).ToArray();
            var until = (double)deal / Deals;
            Work(chains, new Stage(cooling, pacer.Iterations - began, until, pressure.Strength(until, last.Length)));
            if (Joined(chains) is { } plan)
            {
                Offer(result = plan);
            }

            last = [.. chains.SelectMany(chain => chain.Solution.ToRoutes())];
        }

        return result is null ? [] : [result];
    }

    private Member? Joined(Annealer[] chains) =>
        chains.Sum(chain => chain.Solution.Best.Cost) is var cost && double.IsFinite(cost)
            ? new([.. chains.SelectMany(chain => chain.Solution.Best.ToRoutes())], cost, graph.Nodes)
            : null;

    private Annealer NewChain(int[][] routes, int mostTours) =>
        new(graph, settings, prices.Copy(), new Rng((long)rng.NextBits()), routes, mostTours, unserved: []);

    private void Work(Annealer[] chains, Stage stage)
    {
        var done = new long[chains.Length];
        Workers.Run(chains.Length, chains.Length, index => done[index] = Drive(chains[index], stage));
        pacer.Iterations += done[0] - stage.Done;
        (prices, childrensPrices) = (chains[0].PenalisedCost, chains[0].PenalisedCost.Copy());
        childrensPrices.SetFleetPressure(0, 1);
    }

    private long Drive(Annealer chain, Stage stage)
    {
        var (cooling, done, until, regionPressure) = stage;
        var (best, pressure, nextOffer) = (chain.Solution.Best, new FleetMinimisation(cooling), 0.0);
        chain.Hurry(cooling.Leisure);
        var remembersStart = regionPressure is null;
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || context.ShouldStop;
            var forgets = remembersStart && progress >= Cooling.Forgets && !isOver;
            if (regionPressure is null && (isOver || forgets || now >= nextOffer) && best.Cost < context.BestCost * (1 - 1e-10))
            {
                // Checking a plan takes as long as many iterations, so it gets a fiftieth of the time at most.
                context.Offer(graph.InProblemNodes(best.ToRoutes()));
                nextOffer = now + Math.Min(1, 50 * (context.Seconds - now));
            }

            if (isOver)
            {
                return done;
            }

            if (forgets)
            {
                remembersStart = false;
                best.Forget();
            }

            var batch = (int)Math.Min(Batch, cooling.Iterations - done ?? Batch);
            var strength = regionPressure ?? pressure.Strength(progress, chain.Solution.Count);
            chain.Run(batch, cooling.Temperature(progress), strength, cooling.Tolerance(progress));
            done += batch;
        }
    }

    /// <summary>A stretch of an anneal. <c>RegionPressure</c> is null when each chain holds the whole plan.</summary>
    private sealed record Stage(Cooling Cooling, long Done, double Until, double? RegionPressure);

    private sealed class Child(ParallelAnnealer parent, Annealer chain) : IChild
    {
        public void Focus(int[] some, int window) => chain.Focus(some, window);

        public void Run(int iterations, double temperature) => chain.Run(iterations, temperature, pressure: 0, tolerance: 0);

        public Member? BestBelow(double cost) => chain.Solution.Best.Cost < cost ? parent.Joined([chain]) : null;

        public void HandDownPrices() => parent.childrensPrices.Approach(chain.PenalisedCost);
    }
}
