using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>An arc between two nodes, and whether the solution uses it.</summary>
internal readonly record struct Arc(int From, int To, BoolVar IsUsed);

internal static class ArcLists
{
    /// <summary>The routes that a solution makes of the arcs.</summary>
    public static int[][] RoutesIn(this IEnumerable<Arc> arcs, IReadOnlyList<long> solution)
    {
        var used = arcs.Where(arc => solution[arc.IsUsed.Index] == 1).ToLookup(arc => arc.From, arc => arc.To);
        IEnumerable<int> Follow(int first)
        {
            for (var node = first; node != 0; node = used[node].Single())
            {
                yield return node;
            }
        }

        return [.. used[0].Select(first => Follow(first).ToArray())];
    }

    /// <summary>The weight of those of the arcs that are used.</summary>
    public static LinearExpr Total(this IEnumerable<Arc> arcs, Func<Arc, long> weight) =>
        arcs.Aggregate(LinearExpr.NewBuilder(), (sum, arc) => sum.AddTerm((LinearExpr)arc.IsUsed, weight(arc)));
}
