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
            Work(chains, new Shift(cooling, Iterations - began, Until: 1, RegionSqueeze: null));
            return chains[0].Draft.ToRoutes();
        }

        var squeeze = new FleetSqueeze(cooling);
        for (var deal = 1; deal <= Deals && !context.ShouldStop; deal++)
        {
            var spare = context.Problem.MaxVehicles - routes.Length;
            var chains = Regions.Of(network, routes, Math.Min(regions, routes.Length), rng)
                .Select((region, index) => Hire(region, region.Length + ((spare + index) / regions), prices)).ToArray();
            var until = (double)deal / Deals;
            Work(chains, new Shift(cooling, Iterations - began, until, squeeze.Strength(until, routes.Length)));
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

    private void Work(Annealer[] chains, Shift shift)
    {
        var others = chains.Skip(1)
            .Select(chain => Task.Factory.StartNew(() => Drive(chain, shift), TaskCreationOptions.LongRunning)).ToList();
        Iterations += Drive(chains[0], shift) - shift.Done;
        others.ForEach(other => other.GetAwaiter().GetResult());
    }

    private long Drive(Annealer chain, Shift shift)
    {
        var (cooling, done, until, regionSqueeze) = shift;
        var (best, squeeze, nextOffer) = (chain.Draft.Best, new FleetSqueeze(cooling), 0.0);
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || context.ShouldStop;
            if (regionSqueeze is null && (isOver || now >= nextOffer) && best.Cost < context.BestCost * (1 - 1e-10))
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
            chain.Run(batch, cooling.Temperature(progress), regionSqueeze ?? squeeze.Strength(progress, chain.Draft.Count));
            done += batch;
        }
    }

    /// <summary>A stretch of an anneal. <c>RegionSqueeze</c> is null when each chain holds the whole plan.</summary>
    private sealed record Shift(Cooling Cooling, long Done, double Until, double? RegionSqueeze);
}
