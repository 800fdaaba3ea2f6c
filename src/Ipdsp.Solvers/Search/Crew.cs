namespace Ipdsp.Solvers.Search;

/// <summary>
/// Carries out one anneal on all threads. With few routes each thread anneals the whole plan in its own way. With many,
/// the routes are dealt out by region, and dealt out anew from time to time so that no border lasts.
/// </summary>
internal sealed class Crew(SolveContext context, Network network, SearchSettings settings, Rng rng)
{
    private const int Batch = 64;
    private const int Deals = 50;
    private const int FewestRoutesPerRegion = 12;

    /// <summary>The iterations of one thread so far, over all anneals.</summary>
    public long Iterations { get; private set; }

    /// <summary>Anneals from <paramref name="routes"/>, offers what it finds, and returns the routes it ends with.</summary>
    public int[][] Anneal(int[][] routes, Cooling cooling, Prices prices)
    {
        var (threads, began) = (context.Options.Threads, Iterations);
        var regions = Math.Min(threads, routes.Length / FewestRoutesPerRegion);
        if (regions < 2)
        {
            var chains = Enumerable.Range(0, threads).Select(_ => Hire(routes, context.Problem.MaxVehicles, prices)).ToArray();
            Work(chains, cooling, began, until: 1, offers: true);
            return chains[0].Draft.ToRoutes();
        }

        for (var deal = 1; deal <= Deals && !context.ShouldStop; deal++)
        {
            var spare = context.Problem.MaxVehicles - routes.Length;
            var chains = Regions.Of(network, routes, Math.Min(regions, routes.Length), rng)
                .Select((region, index) => Hire(region, region.Length + ((spare + index) / regions), prices)).ToArray();
            Work(chains, cooling, began, until: (double)deal / Deals, offers: false);
            if (chains.All(chain => double.IsFinite(chain.Draft.Best.Cost)))
            {
                Offer(chains.SelectMany(chain => chain.Draft.Best.ToRoutes()));
            }

            (routes, prices) = ([.. chains.SelectMany(chain => chain.Draft.ToRoutes())], chains[0].Prices);
        }

        return routes;
    }

    public void Offer(IEnumerable<int[]> routes) =>
        context.Offer(routes.Select(route => Array.ConvertAll(route, node => network.Original[node])));

    private Annealer Hire(int[][] routes, int mostTours, Prices prices) =>
        new(network, settings, prices.Copy(), new Rng((long)rng.NextBits()), routes, mostTours);

    private void Work(Annealer[] chains, Cooling cooling, long began, double until, bool offers)
    {
        var done = Iterations - began;
        var others = chains.Skip(1)
            .Select(chain => Task.Factory.StartNew(() => Drive(chain, cooling, done, until, offers), TaskCreationOptions.LongRunning))
            .ToList();
        Iterations = began + Drive(chains[0], cooling, done, until, offers);
        others.ForEach(other => other.GetAwaiter().GetResult());
    }

    private long Drive(Annealer chain, Cooling cooling, long done, double until, bool offers)
    {
        var (best, nextOffer) = (chain.Draft.Best, 0.0);
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || context.ShouldStop;
            if (offers && (isOver || now >= nextOffer) && best.Cost < context.BestCost * (1 - 1e-10))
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
            chain.Run(batch, cooling.Temperature(progress), Cooling.Discounted(progress));
            done += batch;
        }
    }
}
