namespace Ipdsp.Solvers.Search;

/// <summary>A copy of a plan at its best, brought up to date by copying only the tours changed since.</summary>
internal sealed class BestTours(int mostTours)
{
    private readonly List<int>?[] tours = new List<int>?[mostTours];
    private readonly bool[] isChanged = new bool[mostTours];
    private readonly int[] changed = new int[mostTours];
    private int changedCount;
    private int count;

    /// <summary>Infinite until the plan has been feasible.</summary>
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
    public void Copy(RoutePlan plan)
    {
        foreach (var index in changed.AsSpan(0, changedCount))
        {
            isChanged[index] = false;
            var stops = tours[index] ??= [];
            stops.Clear();
            stops.AddRange(plan[index].Stops);
        }

        (changedCount, count, Cost) = (0, plan.Count, plan.TrueCost);
    }

    /// <summary>Makes the next feasible state the best.</summary>
    public void Forget() => Cost = double.PositiveInfinity;

    public int[][] ToRoutes() => [.. tours.Take(count).Select(tour => tour!.ToArray())];
}
