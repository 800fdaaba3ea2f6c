using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>An arc between two nodes, and whether the solution uses it.</summary>
internal readonly record struct Arc(int From, int To, BoolVar IsUsed);

internal static class ArcSums
{
    /// <summary>The weight of those of the arcs that are used.</summary>
    public static LinearExpr Total(this IEnumerable<Arc> arcs, Func<Arc, long> weight) =>
        arcs.Aggregate(LinearExpr.NewBuilder(), (sum, arc) => sum.AddTerm((LinearExpr)arc.IsUsed, weight(arc)));
}
