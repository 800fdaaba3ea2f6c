namespace Ipdsp.Solvers.Search;

/// <summary>
/// Carries out one anneal on all threads. With few routes each thread anneals the whole plan in its own way. With many,
/// the routes are dealt out by region, and dealt out anew from time to time so that no border lasts.
/// </summary>
internal sealed class ParallelAnnealer(SolveContext context, SearchGraph graph, SearchSettings settings, Rng rng)
{
    private const int Batch = 64;
    private const int Deals = 50;
    private const int FewestRoutesPerRegion = 12;

    /// <summary>The iterations of one thread so far, over all anneals.</summary>
    public long Iterations { get; private set; }

    /// <summary>Anneals from <paramref name="routes"/>, offers what it finds, and returns the routes it ends with.</summary>
    public int[][] Anneal(int[][] routes, Cooling cooling, PenalisedCost penalised)
    {
        var (threads, began) = (context.Options.Threads, Iterations);
        var regions = Math.Min(threads, routes.Length / FewestRoutesPerRegion);
        if (regions < 2)
        {
            var chains = Enumerable.Range(0, threads)
                .Select(_ => NewChain(routes, context.Problem.MaxVehicles, penalised)).ToArray();
            Work(chains, new Stage(cooling, Iterations - began, Until: 1, RegionPressure: null));
            return chains[0].Solution.ToRoutes();
        }

        var pressure = new FleetMinimisation(cooling);
        for (var deal = 1; deal <= Deals && !context.ShouldStop; deal++)
        {
            var spare = context.Problem.MaxVehicles - routes.Length;
            var chains = Regions.Of(graph, routes, Math.Min(regions, routes.Length), rng)
                .Select((region, index) => NewChain(region, region.Length + ((spare + index) / regions), penalised)).ToArray();
            var until = (double)deal / Deals;
            Work(chains, new Stage(cooling, Iterations - began, until, pressure.Strength(until, routes.Length)));
            if (chains.All(chain => double.IsFinite(chain.Solution.Best.Cost)))
            {
                Offer(chains.SelectMany(chain => chain.Solution.Best.ToRoutes()));
            }

            (routes, penalised) = ([.. chains.SelectMany(chain => chain.Solution.ToRoutes())], chains[0].PenalisedCost);
        }

        return routes;
    }

    public void Offer(IEnumerable<int[]> routes) =>
        context.Offer(routes.Select(route => Array.ConvertAll(route, node => graph.Original[node])));

    private Annealer NewChain(int[][] routes, int mostTours, PenalisedCost penalised) =>
        new(graph, settings, penalised.Copy(), new Rng((long)rng.NextBits()), routes, mostTours);

    private void Work(Annealer[] chains, Stage stage)
    {
        var others = chains.Skip(1)
            .Select(chain => Task.Factory.StartNew(() => Drive(chain, stage), TaskCreationOptions.LongRunning)).ToList();
        Iterations += Drive(chains[0], stage) - stage.Done;
        others.ForEach(other => other.GetAwaiter().GetResult());
    }

    private long Drive(Annealer chain, Stage stage)
    {
        var (cooling, done, until, regionPressure) = stage;
        var (best, pressure, nextOffer) = (chain.Solution.Best, new FleetMinimisation(cooling), 0.0);
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || context.ShouldStop;
            if (regionPressure is null && (isOver || now >= nextOffer) && best.Cost < context.BestCost * (1 - 1e-10))
            {
                // Checking a plan takes as long as many iterations, so it gets a fiftieth of the time at most.
                Offer(best.ToRoutes());
                nextOffer = now + Math.Min(1, 50 * (context.Seconds - now));
            }

            if (isOver)
            {
                return done;
            }

            var batch = (int)Math.Min(Batch, cooling.Iterations - done ?? Batch);
            chain.Run(batch, cooling.Temperature(progress), regionPressure ?? pressure.Strength(progress, chain.Solution.Count));
            done += batch;
        }
    }

    /// <summary>A stretch of an anneal. <c>RegionPressure</c> is null when each chain holds the whole plan.</summary>
    private sealed record Stage(Cooling Cooling, long Done, double Until, double? RegionPressure);
}
