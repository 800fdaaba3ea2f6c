using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The ruin: takes a string of consecutive stops out of each of a few tours that pass near one customer
/// (Christiaens and Vanden Berghe 2020, "Slack induction by string removals for vehicle routing problems").
/// </summary>
internal sealed class StringRemoval(SearchGraph graph, WorkingSolution solution, SearchSettings settings, Rng rng)
{
    private readonly int[] removed = new int[graph.Nodes];
    private readonly long[] ruinedIn = new long[solution.MostTours];
    private long ruin;
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Around(int centre, double meanTourLength)
    {
        var longest = Math.Min(settings.LongestString, meanTourLength);
        var strings = (int)(1 + (rng.NextDouble() * ((4 * settings.MeanRemoved / (1 + longest)) - 1)));
        (count, ruin) = (0, ruin + 1);
        var neighbours = graph.Neighbours[centre];
        for (var next = -1; next < neighbours.Length && strings > 0; next++)
        {
            var node = next < 0 ? centre : neighbours[next];
            var index = solution.TourOf[node];
            if (index != WorkingSolution.Nowhere && ruinedIn[index] != ruin)
            {
                ruinedIn[index] = ruin;
                RemoveString(index, node, longest);
                strings--;
            }
        }

        return removed.AsSpan(0, count);
    }

    // Half of the strings are split: a stretch in their middle stays. Half of those spare all but the tour's two ends.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(int index, int node, double longest)
    {
        var stops = solution[index].Stops;
        var length = Math.Min(stops.Length, (int)(1 + (rng.NextDouble() * Math.Min(stops.Length, longest))));
        var spared = 0;
        if (length > 1 && length < stops.Length && rng.Next(2) == 0)
        {
            spared = rng.Next(2) == 0 ? stops.Length - length : 1 + rng.Next(Math.Min(stops.Length - length, 10));
        }

        var (position, span) = (stops.IndexOf(node), length + spared);
        var earliest = Math.Max(0, position - span + 1);
        var first = earliest + rng.Next(Math.Min(position, stops.Length - span) - earliest + 1);
        var beforeSpared = spared == 0 ? length : 1 + rng.Next(length - 1);
        for (var i = 0; i < length; i++)
        {
            var stop = stops[first + i + (i < beforeSpared ? 0 : spared)];
            solution.TourOf[stop] = WorkingSolution.Nowhere;
            removed[count++] = stop;
        }

        solution.DropRemoved(index);
    }
}
