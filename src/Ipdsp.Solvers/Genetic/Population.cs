using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Genetic;

/// <summary>
/// The living chromosomes, best first, followed by this generation's children. Genes stay where they were written;
/// only their slot numbers are sorted, and the slots of the dead are used again.
/// </summary>
internal sealed class Population
{
    private readonly int size;
    private readonly int length;
    private readonly int[][] tours;
    private readonly int[] slots;
    private readonly TourCost[] costs;
    private readonly double[] fitness;
    private double highestFitness;
    private int living;
    private int count;

    public Population(int customers, GeneticSettings settings)
    {
        (size, length) = (settings.Population, customers);
        tours = new int[size + settings.Parents][];
        slots = [.. Enumerable.Range(0, tours.Length)];
        costs = new TourCost[tours.Length];
        fitness = new double[size];
    }

    public TourCost Best => costs[0];

    /// <summary>Where to write the next chromosome, before it is admitted.</summary>
    public Span<int> NextOffspring => tours[slots[count]] ??= new int[length];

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
