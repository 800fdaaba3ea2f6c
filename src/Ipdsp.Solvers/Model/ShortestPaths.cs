namespace Ipdsp.Solvers;

/// <summary>Roads need not be metric, so every claim that something is too far or too dear must rest on these.</summary>
internal static class ShortestPaths
{
    public enum Measure
    {
        TimeFromPlant,
        TimeToPlant,
        CostFromPlant,
        CostToPlant,
    }

    /// <summary>
    /// Dijkstra's, from the nearest plant or for one profile. If it is stopped, the nodes still open are as far as the last one
    /// settled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Of(Roads problem, Measure measure, Func<bool>? mustStop = null, Profile? profile = null)
    {
        var (plants, pace) = (profile is null ? Enumerable.Range(0, problem.FirstOrder) : [profile.Plant], profile?.Pace ?? 1);
        double[] length =
            [.. Enumerable.Range(0, problem.Nodes).Select(to => plants.Min(from => Arc(problem, measure, from, to, pace)))];
        var isTime = measure is Measure.TimeFromPlant or Measure.TimeToPlant;
        if (problem.IsMetric(isTime ? problem.Instance.TravelTimes : problem.Instance.TravelCosts))
        {
            return length;
        }

        int[] open = [.. problem.AllOrders];
        var (settled, count) = (plants.First(), open.Length);
        for (; count > 0 && mustStop?.Invoke() != true; count--)
        {
            var nearest = 0;
            for (var i = 0; i < count; i++)
            {
                var node = open[i];
                length[node] = Math.Min(length[node], length[settled] + Arc(problem, measure, settled, node, pace));
                nearest = length[node] < length[open[nearest]] ? i : nearest;
            }

            settled = open[nearest];
            open[nearest] = open[count - 1];
        }

        Array.ForEach(open[..count], node => length[node] = length[settled]);
        return length;
    }

    /// <summary>The least times between customers, by Floyd and Warshall's algorithm; of no use if it is stopped.</summary>
    public static double[][] AllTimes(Problem problem, Func<bool> mustStop)
    {
        var nodes = Enumerable.Range(0, problem.Nodes);
        double[][] shortest = [.. nodes.Select(from => nodes.Select(to => problem.Time(from, to)).ToArray())];
        var needsDetours = problem.Freshness.IsLimited && !problem.IsMetric(problem.Instance.TravelTimes);
        for (var via = 1; needsDetours && via < problem.Nodes && !mustStop(); via++)
        {
            foreach (var row in shortest)
            {
                Shorten(row, row[via], shortest[via]);
            }
        }

        return shortest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Arc(Roads problem, Measure measure, int nearer, int further, double pace) => measure switch
    {
        Measure.TimeFromPlant => problem.Time(nearer, further, pace),
        Measure.TimeToPlant => problem.Time(further, nearer, pace),
        Measure.CostFromPlant => problem.Cost(nearer, further),
        _ => problem.Cost(further, nearer),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shorten(double[] row, double toVia, double[] fromVia)
    {
        var to = 0;
        for (; to + Vector<double>.Count <= row.Length; to += Vector<double>.Count)
        {
            Vector.MinNative(new Vector<double>(row, to), new Vector<double>(fromVia, to) + Vector.Create(toVia)).CopyTo(row, to);
        }

        for (; to < row.Length; to++)
        {
            row[to] = Math.Min(row[to], toVia + fromVia[to]);
        }
    }
}
