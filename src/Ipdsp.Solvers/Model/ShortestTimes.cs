using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers;

/// <summary>Shortest paths by time, on which every claim that something cannot arrive fresh must rest.</summary>
internal static class ShortestTimes
{
    /// <summary>Dijkstra's algorithm, unless the roads obey the triangle inequality by construction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] FromPlant(Problem problem)
    {
        double[] arrival = [.. Enumerable.Range(0, problem.Nodes).Select(node => problem.Time(0, node))];
        if (problem.Instance.TravelTimes.IsMetric)
        {
            return arrival;
        }

        int[] open = [.. Enumerable.Range(1, problem.Customers)];
        var settled = 0;
        for (var count = open.Length; count > 0; count--)
        {
            var nearest = 0;
            for (var i = 0; i < count; i++)
            {
                var node = open[i];
                arrival[node] = Math.Min(arrival[node], arrival[settled] + problem.Time(settled, node));
                nearest = arrival[node] < arrival[open[nearest]] ? i : nearest;
            }

            settled = open[nearest];
            open[nearest] = open[count - 1];
        }

        return arrival;
    }
}
