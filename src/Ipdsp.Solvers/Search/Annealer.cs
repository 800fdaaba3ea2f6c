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

    public Annealer(Network network, SearchSettings settings, Prices prices, Rng rng, int[][] routes, int mostTours)
    {
        (Prices, this.rng) = (prices, rng);
        Draft = new Draft(network, routes, mostTours);
        Draft.Commit();
        removal = new StringRemoval(network, Draft, settings, rng);
        insertion = new GreedyInsertion(network, Draft, prices, rng);
        tailSwap = new TailSwap(network, Draft, rng);
        customers = [.. routes.SelectMany(route => route)];
        totalSize = customers.Sum(node => network.Orders[node].Size);
    }

    public Draft Draft { get; }

    public Prices Prices { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int iterations, double temperature, double squeeze)
    {
        Prices.Squeeze(squeeze, totalSize / Draft.Count);
        for (var i = 0; i < iterations; i++)
        {
            if (TryChange(allowance: -temperature * Math.Log(1 - rng.NextDouble())))
            {
                Draft.Commit();
            }
            else
            {
                Draft.RollBack();
            }

            Prices.Observe(Draft, window: Math.Max(100, customers.Length));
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

        return (swapped && Draft.Change(Prices) < allowance)
            || insertion.InsertAll(removal.Around(centre, (double)customers.Length / Draft.Count), allowance);
    }

    // Any customer; but now and then one whose tour breaks a limit, or large instances would seldom be feasible.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Centre()
    {
        for (var tries = Draft.Overloaded + Draft.Stale > 0 && rng.NextDouble() < RepairShare ? 32 : 0; tries > 0; tries--)
        {
            var tour = Draft[rng.Next(Draft.Count)];
            if (tour.Overload + tour.Staleness > 0)
            {
                return tour.Stops[rng.Next(tour.Count)];
            }
        }

        return customers[rng.Next(customers.Length)];
    }
}
