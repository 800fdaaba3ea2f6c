using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>One chain of simulated annealing over ruin-and-recreate steps, on the customers of some routes.</summary>
internal sealed class Annealer
{
    private const double TailSwapShare = 0.1;
    private const double RepairShare = 0.1;

    // Swaps pay only in a tight packing, so an iteration gets one for each so much of the tightness.
    private const double TightnessPerSwap = 3;
    private const int MostSwaps = 8;

    private readonly Rng rng;
    private readonly StringRemoval removal;
    private readonly GreedyInsertion insertion;
    private readonly TailSwap tailSwap;
    private readonly StopSwap stopSwap;
    private readonly int customers;
    private readonly double totalSize;
    private Centres centres;

    /// <summary>Begins with the routes, into which it inserts the unserved customers.</summary>
    public Annealer(
        SearchGraph graph, SearchSettings settings, PenalisedCost penalised, Rng rng, int[][] routes, int mostTours,
        int[] unserved)
    {
        (PenalisedCost, this.rng) = (penalised, rng);
        Solution = new WorkingSolution(graph, routes, mostTours);
        removal = new StringRemoval(graph, Solution, settings, rng);
        insertion = new GreedyInsertion(graph, Solution, penalised, rng);
        tailSwap = new TailSwap(graph, Solution, rng);
        stopSwap = new StopSwap(graph, Solution, penalised, insertion, rng);
        int[] all = [.. routes.SelectMany(route => route), .. unserved];
        (centres, customers, totalSize) = (new(all), all.Length, all.Sum(node => graph.Orders[node].Size));
        insertion.InsertEach(unserved);
        Solution.Commit();
    }

    public WorkingSolution Solution { get; }

    public PenalisedCost PenalisedCost { get; }

    /// <inheritdoc cref="IChild.Focus"/>
    public void Focus(int[] some, int window) => centres.Focus(some, window);

    /// <inheritdoc cref="Centres.Hurry"/>
    public void Hurry(double leisure) => centres.Hurry(leisure);

    /// <param name="iterations">How many to make.</param>
    /// <param name="temperature">At which to make them.</param>
    /// <param name="pressure">See <see cref="FleetMinimisation"/>.</param>
    /// <param name="tolerance">See <see cref="Cooling.Tolerance"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int iterations, double temperature, double pressure, double tolerance)
    {
        PenalisedCost.SetFleetPressure(pressure, totalSize / Solution.Count);
        var swaps = (int)Math.Min(MostSwaps, PenalisedCost.Tightness / TightnessPerSwap);
        var tolerated = (int)(tolerance * Solution.Count);
        for (var i = 0; i < iterations; i++)
        {
            Conclude(TryChange(Allowance(temperature)));
            for (var swap = 0; swap < swaps; swap++)
            {
                var allowance = Allowance(temperature);
                if (stopSwap.TryAt(Centre(), allowance))
                {
                    Conclude(Solution.Change(PenalisedCost) < allowance);
                }
            }

            PenalisedCost.Observe(Solution, tolerated, centres.Window, centres.Gain);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Allowance(double temperature) => -temperature * Math.Log(1 - rng.NextDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Conclude(bool keep)
    {
        if (keep)
        {
            Solution.Commit();
        }
        else
        {
            Solution.RollBack();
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
            || insertion.InsertAll(removal.Around(centre, (double)customers / Solution.Count), allowance);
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

        return centres.Next(rng);
    }
}
