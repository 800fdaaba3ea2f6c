using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>One chain of simulated annealing over ruin-and-recreate steps, on the customers of some routes.</summary>
internal sealed class Annealer
{
    private const double TailSwapShare = 0.1;
    private const double RepairShare = 0.1;

    private readonly Rng rng;
    private readonly StringRemoval removal;
    private readonly GreedyInsertion insertion;
    private readonly TailSwap tailSwap;
    private readonly int[] customers;
    private readonly double totalSize;

    public Annealer(SearchGraph graph, SearchSettings settings, PenalisedCost penalised, Rng rng, int[][] routes, int mostTours)
    {
        (PenalisedCost, this.rng) = (penalised, rng);
        Solution = new WorkingSolution(graph, routes, mostTours);
        Solution.Commit();
        removal = new StringRemoval(graph, Solution, settings, rng);
        insertion = new GreedyInsertion(graph, Solution, penalised, rng);
        tailSwap = new TailSwap(graph, Solution, rng);
        customers = [.. routes.SelectMany(route => route)];
        totalSize = customers.Sum(node => graph.Orders[node].Size);
    }

    public WorkingSolution Solution { get; }

    public PenalisedCost PenalisedCost { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int iterations, double temperature, double pressure)
    {
        PenalisedCost.SetFleetPressure(pressure, totalSize / Solution.Count);
        for (var i = 0; i < iterations; i++)
        {
            if (TryChange(allowance: -temperature * Math.Log(1 - rng.NextDouble())))
            {
                Solution.Commit();
            }
            else
            {
                Solution.RollBack();
            }

            PenalisedCost.Observe(Solution, window: Math.Max(100, customers.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryChange(double allowance)
    {
        var centre = Centre();
        var swapped = false;
        for (var tries = rng.NextDouble() < TailSwapShare ? 10 : 0; tries > 0 && !swapped; tries--)
        {
            centre = Centre();
            swapped = tailSwap.TryAt(centre, allowance);
        }

        return (swapped && Solution.Change(PenalisedCost) < allowance)
            || insertion.InsertAll(removal.Around(centre, (double)customers.Length / Solution.Count), allowance);
    }

    // Any customer; but now and then one whose tour breaks a limit, or large instances would seldom be feasible.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Centre()
    {
        for (var tries = Solution.Overloaded + Solution.Stale > 0 && rng.NextDouble() < RepairShare ? 32 : 0; tries > 0; tries--)
        {
            var tour = Solution[rng.Next(Solution.Count)];
            if (tour.Overload + tour.Staleness > 0)
            {
                return tour.Stops[rng.Next(tour.Count)];
            }
        }

        return customers[rng.Next(customers.Length)];
    }
}
