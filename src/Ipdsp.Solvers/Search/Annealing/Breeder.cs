namespace Ipdsp.Solvers.Search;

/// <summary>
/// Improves a population by children: a <see cref="RouteExchange"/>, and a short anneal of the customers that it moved. As the
/// budget runs out the population shrinks, and its members may come closer, so that the last of the work goes to the best.
/// </summary>
internal sealed class Breeder(Annealer annealer, double warm, double cold)
{
    // Comparing exchanges costs little beside a child, and so does looking for an order at which the parents differ.
    private const int ExchangesCompared = 4;
    private const int TriesForACentre = 30;

    // Orders in an exchange. Fewer change too little, and more take a long anneal to mend.
    private const int FewestExchanged = 15;
    private const int MostExchanged = 120;

    // A child's anneal, over the orders that were moved, in so many steps of temperature.
    private const int SweepsPerChild = 20;
    private const int Steps = 20;

    // A few children get an anneal up to so many times as long, which is hotter by that power of its length, give or take a
    // factor. From some length on it takes in the whole of a small plan.
    private const double LongestAnneal = 1 / 0.03;
    private const double HeatByLength = 0.4;
    private const double LeastHeat = 0.5;
    private const double MostHeat = 2.5;
    private const double LengthOfAWholeAnneal = 4;

    // So many children for each thread at a time keep all threads busy, though their anneals differ in length.
    private const int BroodPerThread = 6;

    // What is left of the population at the end; and the exchanges that are remembered, which bounds the memory.
    private const int LastMembers = 3;
    private const int MostRemembered = 100_000;

    // An earlier epoch's best would draw all others to itself, were it there from the start.
    private const double EarlierJoins = 0.4;

    // How far apart members must stay at first: a share of the founders' spread, up to so many customers.
    private const double ApartShare = 0.3;
    private const int MostApart = 45;

    private readonly MethodContext context = annealer.Context;
    private readonly Pacer pacer = annealer.Pacer;
    private readonly int customers = annealer.Context.Instance.Customers.Count;
    private readonly int firstOrder = annealer.Context.Instance.Plants.Count;
    private readonly Dictionary<long, int> timesTried = [];

    public void Run(Population population, Member? earlier, SearchBudget budget)
    {
        var (stretch, threads, first) = (pacer.Begin(budget), context.Options.Threads, population.Count);
        var apart = Math.Min(ApartShare * population.Spread, MostApart);
        var brood = new Child[threads == 1 ? 1 : BroodPerThread * threads];
        while (!stretch.IsOver)
        {
            var left = 1 - stretch.Progress;
            if (earlier is not null && 1 - left >= EarlierJoins)
            {
                population.Add([earlier]);
                earlier = null;
            }

            population.ShrinkTo(LastMembers + (int)((first + 1 - LastMembers) * left));
            var seeds = Array.ConvertAll(brood, _ => (long)annealer.Rng.NextBits());
            Workers.Run(threads, brood.Length, index => brood[index] = Breed(population, new Rng(seeds[index])));
            foreach (var child in brood)
            {
                timesTried[child.Exchange] = timesTried.GetValueOrDefault(child.Exchange) + 1;
                Receive(child, population, leastDistance: Math.Max(1, apart * left));
            }

            pacer.Iterations += 1 + (brood.Sum(child => child.Iterations) / threads);
            if (timesTried.Count > MostRemembered)
            {
                timesTried.Clear();
            }
        }
    }

    private static double LogUniform(double least, double most, Rng own) => least * Math.Pow(most / least, own.NextDouble());

    private void Receive(Child child, Population population, double leastDistance)
    {
        if (child.Anneal is not { } chain)
        {
            return;
        }

        annealer.Inherit(chain);
        if (child.Plan is { } plan)
        {
            population.Replace(child.Host, plan, leastDistance);
        }

        if (child.Plan?.Cost < context.BestCost)
        {
            chain.Offer();
        }
    }

    private Child Breed(Population population, Rng own)
    {
        var host = own.Next(population.Count);
        var exchange = Choose(population, host, own);
        if (annealer.Cross(exchange, own) is not { } chain)
        {
            return new(host, exchange.Key, null, null, Steps);
        }

        var length = 1 / (1 - ((1 - (1 / LongestAnneal)) * own.NextDouble()));
        int[] centres = length > LengthOfAWholeAnneal && customers < MostExchanged
            ? [.. Enumerable.Range(firstOrder, customers)]
            : [.. exchange.Moved(), .. exchange.Seam()];
        var batch = (int)(SweepsPerChild * length * centres.Length / Steps);
        var hot = Math.Pow(length, HeatByLength) * LogUniform(LeastHeat * warm, MostHeat * warm, own);
        var cooling = new Cooling(hot, cold, batch * Steps, 0, 0);
        chain.Centres.Focus(centres, window: batch / 2);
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
            var centre = firstOrder + own.Next(customers);
            for (var tries = 0; tries < TriesForACentre && !population[host].DiffersAt(centre, donor); tries++)
            {
                centre = firstOrder + own.Next(customers);
            }

            return new RouteExchange(population[host], donor, centre, size);
        }

        return Enumerable.Range(0, ExchangesCompared).Select(Draw)
            .MinBy(exchange => (exchange.SeamLength + 2) * Math.Pow(1 + timesTried.GetValueOrDefault(exchange.Key), 2))!;
    }

    /// <summary><c>Plan</c> is null unless it beats its host.</summary>
    private readonly record struct Child(int Host, long Exchange, Member? Plan, Chain? Anneal, long Iterations);
}
