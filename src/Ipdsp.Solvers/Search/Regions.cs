namespace Ipdsp.Solvers.Search;

/// <summary>Deals routes out into groups that lie apart, from costs alone, so that it needs no coordinates.</summary>
internal static class Regions
{
    /// <summary>Halves the routes again and again, by which of two random customers they lie nearer to.</summary>
    public static IEnumerable<int[][]> Of(SearchGraph graph, int[][] routes, int count, Rng rng)
    {
        if (count == 1)
        {
            return [routes];
        }

        var (one, other) = (routes[rng.Next(routes.Length)][^1], routes[rng.Next(routes.Length)][^1]);
        int[][] sorted = [.. routes.OrderBy(route => route.Average(node => graph.Cost(one, node) - graph.Cost(other, node)))];
        var cut = routes.Length * (count / 2) / count;
        return [.. Of(graph, sorted[..cut], count / 2, rng), .. Of(graph, sorted[cut..], count - (count / 2), rng)];
    }
}
