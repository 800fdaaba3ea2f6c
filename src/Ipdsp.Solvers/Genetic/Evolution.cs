namespace Ipdsp.Solvers.Genetic;

/// <summary>One run of the genetic algorithm, restarts included.</summary>
internal sealed class Evolution(SolveContext context, GeneticSettings settings)
{
    // The clock costs as much to read as a few genes do to decode.
    private const int GenesPerClockReading = 1_000;

    private readonly int customers = context.Problem.Customers;
    private readonly Rng random = new(context.Options.Seed);
    private readonly Split split = new(context.Problem);
    private readonly Population population = new(context.Problem.Customers, settings);
    private readonly OnePointCrossover crossover = new(context.Problem.Customers);
    private double bestCost = context.BestCost;
    private int genesSinceClock;
    private bool isOutOfTime;

    /// <summary>Generations bred, over all restarts.</summary>
    public long Generations { get; private set; }

    /// <summary>Chromosomes decoded by Split.</summary>
    public long Chromosomes { get; private set; }

    private bool IsOver => isOutOfTime || Generations >= context.Options.Iterations || context.ShouldStop;

    public void Run()
    {
        do
        {
            Populate();
            for (long age = 0, stalled = 0; age < settings.Generations && stalled < settings.Stall && !IsOver; age++)
            {
                var before = population.Best;
                Breed();
                stalled = population.Best.Beats(before) ? 0 : stalled + 1;
            }
        }
        while (settings.Restart && !IsOver);
    }

    private void Populate()
    {
        population.Clear();
        for (var i = 0; i < settings.Population && !isOutOfTime; i++)
        {
            var tour = population.NextOffspring;
            for (var gene = 0; gene < customers; gene++)
            {
                tour[gene] = gene + 1;
            }

            random.Shuffle(tour);
            Admit(tour);
        }

        population.SelectSurvivors();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed()
    {
        for (var couple = 0; couple < settings.Parents / 2 && !isOutOfTime; couple++)
        {
            var (mother, father) = (population.SelectByRoulette(random), population.SelectByRoulette(random));
            var point = random.NextDouble() < settings.Crossover ? 1 + random.Next(customers - 1) : customers;
            AddOffspring(mother, father, point);
            AddOffspring(father, mother, point);
        }

        population.SelectSurvivors();
        Generations++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOffspring(int[] head, int[] rest, int point)
    {
        var child = population.NextOffspring;
        crossover.Cross(head, rest, point, child);
        if (random.NextDouble() < settings.Mutation && customers > 1)
        {
            var one = random.Next(customers);
            var other = (one + 1 + random.Next(customers - 1)) % customers;
            (child[one], child[other]) = (child[other], child[one]);
        }

        // A copy of a parent, who lives on anyway, would only crowd out the others.
        if (!child.SequenceEqual(head) && !child.SequenceEqual(rest))
        {
            Admit(child);
        }
        else
        {
            Tick();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(ReadOnlySpan<int> tour)
    {
        var cost = split.Evaluate(tour);
        if (cost.IsPlan && cost.Cost < bestCost && split.Routes(tour) is { } routes)
        {
            bestCost = cost.Cost;
            context.Offer(routes);
        }

        population.Admit(cost);
        Chromosomes++;
        Tick();
    }

    private void Tick()
    {
        genesSinceClock += customers;
        if (genesSinceClock >= GenesPerClockReading)
        {
            (genesSinceClock, isOutOfTime) = (0, context.ShouldStop);
        }
    }
}
