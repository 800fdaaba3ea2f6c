namespace Ipdsp.Solvers.Search;

/// <summary>The unit of temperature: the mean cost between a customer and its five nearest.</summary>
internal static class MeanLeg
{
    /// <summary>A matrix may mark a missing road with a huge cost, which must not set the scale.</summary>
    public static double Of(int[][] neighbours, Func<int, int, double> costOf, double noRoad)
    {
        IEnumerable<double> LegsOf(int node) => neighbours[node]
            .Select(other => Math.Min(costOf(node, other), costOf(other, node)))
            .Where(cost => cost > 0 && cost < noRoad)
            .Take(5);

        double[] legs = [.. Enumerable.Range(1, neighbours.Length - 1).SelectMany(LegsOf).DefaultIfEmpty(1)];
        Array.Sort(legs);
        return legs.Where(leg => leg <= 1_000 * legs[legs.Length / 4]).Average();
    }
}
