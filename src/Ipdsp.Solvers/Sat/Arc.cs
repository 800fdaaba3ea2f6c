using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>An arc between two nodes, and whether the solution uses it.</summary>
internal readonly record struct Arc(int From, int To, BoolVar IsUsed)
{
    /// <summary>The weight of those of the arcs that are used.</summary>
    public static LinearExpr Total(IEnumerable<Arc> arcs, Func<Arc, long> weight) =>
        arcs.Aggregate(LinearExpr.NewBuilder(), (sum, arc) => sum.AddTerm((LinearExpr)arc.IsUsed, weight(arc)));

    /// <summary>The ends of a route's arcs, from the plant and back.</summary>
    public static IEnumerable<(int From, int To)> Along(int[] route) => route.Prepend(0).Zip(route.Append(0));
}
