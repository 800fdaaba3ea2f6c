namespace Ipdsp.Solvers.Genetic;

/// <summary>
/// The living chromosomes, best first, followed by this generation's children. Genes stay where they were written;
/// only their slot numbers are sorted, and the slots of the dead are used again.
/// </summary>
internal sealed class Population(int customers, GeneticSettings settings)
{
    private readonly int size = settings.Population;
    private readonly int[][] tours = new int[settings.Population + settings.Parents][];
    private readonly int[] slots = [.. Enumerable.Range(0, settings.Population + settings.Parents)];
    private readonly TourCost[] costs = new TourCost[settings.Population + settings.Parents];
    private readonly double[] fitness = new double[settings.Population];
    private double highestFitness;
    private int living;
    private int count;

    public TourCost Best => costs[0];

    /// <summary>Where to write the next chromosome, before it is admitted.</summary>
    public Span<int> NextOffspring => tours[slots[count]] ??= new int[customers];

    public static double Bytes(int customers, GeneticSettings settings) =>
        (double)sizeof(int) * customers * (settings.Population + settings.Parents);

    public void Clear() => living = count = 0;

    /// <summary>Takes in the <see cref="NextOffspring"/>, unless it is sure to die at the next selection.</summary>
    public void Admit(TourCost cost)
    {
        if (living < size || cost.Beats(costs[size - 1]))
        {
            costs[count++] = cost;
        }
    }

    /// <summary>Keeps the best of parents and children, up to the population's size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SelectSurvivors()
    {
        if (count == living)
        {
            return;
        }

        costs.AsSpan(0, count).Sort(slots.AsSpan(0, count));
        living = count = Math.Min(count, size);
        highestFitness = 0;
        for (var rank = 0; rank < living; rank++)
        {
            fitness[rank] = 1 / ((1 + costs[rank].Faults) * Math.Max(costs[rank].Cost, 1e-12));
            highestFitness = Math.Max(highestFitness, fitness[rank]);
        }
    }

    /// <summary>
    /// The roulette wheel: draws a chromosome with a chance in proportion to the inverse of its cost. Stochastic
    /// acceptance (Lipowski and Lipowska 2012) gives those chances without a search along the wheel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] SelectByRoulette(Rng random)
    {
        while (true)
        {
            var rank = random.Next(living);
            if (random.NextDouble() * highestFitness < fitness[rank])
            {
                return tours[slots[rank]];
            }
        }
    }
}
