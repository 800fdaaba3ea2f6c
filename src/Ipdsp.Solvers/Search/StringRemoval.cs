using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The ruin: takes a string of consecutive stops out of each of a few tours that pass near one customer
/// (Christiaens and Vanden Berghe 2020, "Slack induction by string removals for vehicle routing problems").
/// </summary>
internal sealed class StringRemoval(SearchGraph graph, WorkingSolution solution, SearchSettings settings, Rng rng)
{
    private readonly long[] ruinedIn = new long[solution.MostTours];
    private long ruin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Around(int centre, double meanTourLength)
    {
        var longest = Math.Min(settings.LongestString, meanTourLength);
        var strings = StopString.DrawCount(settings, longest, rng);
        ruin++;
        var neighbours = graph.Neighbours[centre];
        for (var next = -1; next < neighbours.Length && strings > 0; next++)
        {
            var node = next < 0 ? centre : neighbours[next];
            var index = solution.TourOf[node];
            if (index != WorkingSolution.Nowhere && ruinedIn[index] != ruin)
            {
                ruinedIn[index] = ruin;
                solution.Remove(index, StopString.Draw(solution[index].Stops, node, longest, rng));
                strings--;
            }
        }

        return solution.Removed;
    }
}
