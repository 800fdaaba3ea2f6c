using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>A copy of a solution at its best, brought up to date by copying only the tours changed since.</summary>
internal sealed class BestTours(SearchGraph graph, int mostTours)
{
    private readonly Tour?[] tours = new Tour?[mostTours];
    private readonly bool[] isChanged = new bool[mostTours];
    private readonly int[] changed = new int[mostTours];
    private int changedCount;
    private int count;

    /// <summary>Infinite until the solution has been feasible.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(int index)
    {
        if (!isChanged[index])
        {
            isChanged[index] = true;
            changed[changedCount++] = index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(WorkingSolution solution)
    {
        foreach (var index in changed.AsSpan(0, changedCount))
        {
            isChanged[index] = false;
            (tours[index] ??= new Tour(graph)).AssignRemaining(solution[index], solution.TourOf);
        }

        (changedCount, count, Cost) = (0, solution.Count, solution.Cost);
    }

    public int[][] ToRoutes() => [.. tours.Take(count).Select(tour => tour!.Stops.ToArray())];
}
