using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>Runs of consecutive nodes that no feasible route holds. One that begins with 0 is barred as a start.</summary>
internal static class TournamentCuts
{
    /// <summary>The spoiled paths of a route that hold no shorter one. An infeasible route has at least one.</summary>
    public static List<int[]> Of(Problem problem, int[] route)
    {
        var paths = new List<int[]>();
        var nearestEnd = route.Length + 1;
        for (var start = route.Length - 1; start >= 0; start--)
        {
            var first = route[start];
            var end = FirstFailure(problem, route, start, stops => problem.MayHold(first, stops));
            if (end < nearestEnd)
            {
                paths.Add(route[start..end]);
                nearestEnd = end;
            }
        }

        // By the direct road the first stop may be reached later than by the shortest path.
        var endFromPlant = FirstFailure(problem, route, 0, stops => problem.IsFeasible(route[0], stops));
        if (endFromPlant < nearestEnd)
        {
            paths.Add([0, .. route[..endFromPlant]]);
        }

        return paths;
    }

    /// <summary>
    /// Adds the tournament form of the cut (Ascheuer, Fischetti and Grötschel 2000). Among k customers, k - 1 arcs that
    /// all point forwards can only be the path itself, so the arcs that skip ahead are counted too.
    /// </summary>
    public static void Forbid(ArcModel routes, int[] path)
    {
        var forwards = path.SelectMany((from, i) =>
            path.Skip(i + 1).Take(from == 0 ? 1 : path.Length).Select(to => routes[from, to]));
        routes.Model.Add(LinearExpr.Sum(forwards.OfType<BoolVar>()) <= path.Length - 2);
    }

    // The end, exclusive, of the shortest run from `start` that fails; beyond the route if none does.
    private static int FirstFailure(Problem problem, int[] route, int start, Func<Segment, bool> passes) =>
        Enumerable.Range(start + 1, route.Length - start)
            .FirstOrDefault(end => !passes(problem.SegmentOf(route.AsSpan(start..end))), route.Length + 1);
}
