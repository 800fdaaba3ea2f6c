namespace Ipdsp.Solvers.Search;

/// <summary>
/// Without the triangle inequality, a customer may be stale by the direct road and fresh by way of another. That other
/// can be far from it, where no neighbour list would look.
/// </summary>
internal static class FreshPredecessors
{
    /// <summary>
    /// The customers behind whom <paramref name="node"/> arrives fresh, nearest first; none if it can go alone.
    /// </summary>
    public static IEnumerable<int> Of(Problem problem, int node) => problem.IsFeasible([node])
        ? []
        : Enumerable.Range(1, problem.Customers)
            .Where(first => first != node && problem.IsFeasible([first, node]))
            .OrderBy(first => problem.Cost(first, node));
}
