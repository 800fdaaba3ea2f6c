namespace Ipdsp.Solvers.Search;

/// <summary>
/// Improves a population by children: a <see cref="RouteExchange"/>, and a short anneal of the customers that it moved. As the
/// budget runs out the population shrinks, and its members may come closer, so that the last of the work goes to the best.
/// </summary>
internal sealed class Breeder(MethodContext context, IAnnealer annealer, Pacer pacer, Rng rng, double warm, double cold)
{
    private const int ExchangesCompared = 4;
    private const int FewestExchanged = 15;
    private const int MostExchanged = 120;
    private const int SweepsPerChild = 20;
    private const int Steps = 20;
    private const int MostRemembered = 100_000;

    // An earlier epoch's best would draw all others to itself, were it there from the start.
    private const double EarlierJoins = 0.4;

    // How far apart members must stay at first: a share of the founders' spread, up to so many customers.
    private const double ApartShare = 0.3;
    private const int MostApart = 45;

    private readonly int customers = context.Instance.Customers.Count;
    private readonly Dictionary<long, int> timesTried = [];

    public void Run(Population population, Member? earlier, SearchBudget budget)
    {
        var (stretch, threads, first) = (pacer.Begin(budget), context.Options.Threads, population.Count);
        var apart = Math.Min(ApartShare * population.Spread, MostApart);
        var brood = new Child[threads == 1 ? 1 : 6 * threads];
        while (!stretch.IsOver)
        {
            var left = 1 - stretch.Progress;
            if (earlier is not null && 1 - left >= EarlierJoins)
            {
                population.Add([earlier]);
                earlier = null;
            }

            population.ShrinkTo(3 + (int)((first - 2) * left));
            var seeds = Array.ConvertAll(brood, _ => (long)rng.NextBits());
            Workers.Run(threads, brood.Length, index => brood[index] = Breed(population, new Rng(seeds[index])));
            foreach (var child in brood)
            {
                timesTried[child.Exchange] = timesTried.GetValueOrDefault(child.Exchange) + 1;
                child.Anneal?.HandDownPrices();
                if (child.Plan is { } plan)
                {
                    population.Replace(child.Host, plan, Math.Max(1, apart * left));
                    annealer.Offer(plan);
                }
            }

            pacer.Iterations += 1 + (brood.Sum(child => child.Iterations) / threads);
            if (timesTried.Count > MostRemembered)
            {
                timesTried.Clear();
            }
        }
    }

    private static double LogUniform(double least, double most, Rng own) => least * Math.Pow(most / least, own.NextDouble());

    private Child Breed(Population population, Rng own)
    {
        var host = own.Next(population.Count);
        var exchange = Choose(population, host, own);
        if (annealer.Cross(exchange, own) is not { } chain)
        {
            return new(host, exchange.Key, null, null, Steps);
        }

        // A few children get a much longer and hotter anneal, which on a small instance takes in the whole plan.
        var length = 1 / (1 - (0.97 * own.NextDouble()));
        int[] centres = length > 4 && customers < MostExchanged
            ? [.. Enumerable.Range(1, customers)]
            : [.. exchange.Moved(), .. exchange.Seam()];
        var batch = (int)(SweepsPerChild * length * centres.Length / Steps);
        var cooling = new Cooling(Math.Pow(length, 0.4) * LogUniform(warm / 2, 2.5 * warm, own), cold, batch * Steps, 0, 0);
        chain.Focus(centres, window: batch / 2);
        for (var step = 1; step <= Steps && !context.IsOutOfTime; step++)
        {
            chain.Run(batch, cooling.Temperature((double)step / Steps));
        }

        return new(host, exchange.Key, chain.BestBelow(population[host].Cost * (1 - 1e-10)), chain, batch * Steps);
    }

    // The shorter the seam, the likelier a good child; but what has failed before will mostly fail again.
    private RouteExchange Choose(Population population, int host, Rng own)
    {
        var size = (int)Math.Min((customers + 1) / 2, LogUniform(FewestExchanged, MostExchanged, own));
        RouteExchange Draw(int _)
        {
            var donor = population[(host + 1 + own.Next(population.Count - 1)) % population.Count];
            var centre = 1 + own.Next(customers);
            for (var tries = 0; tries < 30 && !population[host].DiffersAt(centre, donor); tries++)
            {
                centre = 1 + own.Next(customers);
            }

            return new RouteExchange(population[host], donor, centre, size);
        }

        return Enumerable.Range(0, ExchangesCompared).Select(Draw)
            .MinBy(exchange => (exchange.SeamLength + 2) * Math.Pow(1 + timesTried.GetValueOrDefault(exchange.Key), 2))!;
    }

    /// <summary><c>Plan</c> is null unless it beats its host.</summary>
    private readonly record struct Child(int Host, long Exchange, Member? Plan, IChild? Anneal, long Iterations);
}
