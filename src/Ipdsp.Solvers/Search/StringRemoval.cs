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
        var strings = StopString.DrawCount(settings, longest, rng);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(int index, int node, double longest)
    {
        var stops = solution[index].Stops;
        var taken = StopString.Draw(stops, node, longest, rng);
        for (var i = 0; i < taken.Length; i++)
        {
            var stop = stops[taken[i]];
            solution.TourOf[stop] = WorkingSolution.Nowhere;
            removed[count++] = stop;
        }

        solution.DropRemoved(index);
    }
}
