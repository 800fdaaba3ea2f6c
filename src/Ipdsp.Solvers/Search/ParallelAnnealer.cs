namespace Ipdsp.Solvers.Search;

/// <summary>
/// Carries out anneals of the whole plan on all threads, and offers what they find. One that is given no routes goes on from
/// where the last ended, which need not be feasible.
/// </summary>
internal sealed class ParallelAnnealer(
    SolveContext context, SearchGraph graph, SearchSettings settings, Pacer pacer, Rng rng, int[][] last, PenalisedCost penalised)
{
    private const int Batch = 64;
    private const int Deals = 50;
    private const int FewestRoutesPerRegion = 12;

    // By then an anneal has left the plan that it began with, which is not to be its result.
    private const double Forgets = 0.2;

    /// <summary>The prices as the last anneal left them.</summary>
    public PenalisedCost Penalised { get; private set; } = penalised;

    /// <summary>Each thread anneals the plan in its own way. Returns their results, as far as they are feasible.</summary>
    public List<Member> Apart(int[][]? routes, Cooling cooling)
    {
        var chains = Enumerable.Range(0, context.Options.Threads)
            .Select(_ => NewChain(routes ?? last, context.Problem.MaxVehicles)).ToArray();
        Work(chains, new Stage(cooling, Done: 0, Until: 1, RegionPressure: null));
        last = chains[0].Solution.ToRoutes();
        return [.. chains.Select(chain => Joined([chain])).OfType<Member>()];
    }

    /// <summary>
    /// Deals the routes out by region, and anew from time to time so that no border lasts. With few routes, they work apart.
    /// </summary>
    public List<Member> Together(int[][]? routes, Cooling cooling)
    {
        last = routes ?? last;
        var regions = Math.Min(context.Options.Threads, last.Length / FewestRoutesPerRegion);

        // A region that was dealt more than its vehicles can carry could never mend that.
        if (regions < 2 || context.BestRoutes is null)
        {
            return Apart(last, cooling);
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
                context.Offer(graph.InProblemNodes((result = plan).Routes));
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
        new(graph, settings, Penalised.Copy(), new Rng((long)rng.NextBits()), routes, mostTours, unserved: []);

    private void Work(Annealer[] chains, Stage stage)
    {
        var done = new long[chains.Length];
        Workers.Run(chains.Length, chains.Length, index => done[index] = Drive(chains[index], stage));
        pacer.Iterations += done[0] - stage.Done;
        Penalised = chains[0].PenalisedCost;
    }

    private long Drive(Annealer chain, Stage stage)
    {
        var (cooling, done, until, regionPressure) = stage;
        var (best, pressure, nextOffer) = (chain.Solution.Best, new FleetMinimisation(cooling), 0.0);
        var remembersStart = regionPressure is null;
        while (true)
        {
            var now = context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || context.ShouldStop;
            var forgets = remembersStart && progress >= Forgets && !isOver;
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
            chain.Run(batch, cooling.Temperature(progress), strength, Cooling.Tolerance(progress));
            done += batch;
        }
    }

    /// <summary>A stretch of an anneal. <c>RegionPressure</c> is null when each chain holds the whole plan.</summary>
    private sealed record Stage(Cooling Cooling, long Done, double Until, double? RegionPressure);
}
