using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>All of a day's plan but the clock times. Orders that it does not hold are left out.</summary>
/// <param name="Trips">Each vehicle's stand in the order in which it makes them.</param>
/// <param name="Lines">For each line, the nodes whose orders it makes, in sequence.</param>
internal sealed record Draft(IReadOnlyList<DraftTrip> Trips, int[][] Lines)
{
    public static Draft Empty { get; } = new([], []);

    /// <summary>
    /// With sequences for at most so many lines. Any beyond those, which only rounding can give, follow on the last.
    /// </summary>
    public static Draft OnLines(IReadOnlyList<DraftTrip> trips, IEnumerable<IEnumerable<int>> sequences, int lines)
    {
        var byLine = sequences.Index().GroupBy(line => Math.Min(line.Index, lines - 1), line => line.Item);
        return new(trips, [.. byLine.Select(line => line.SelectMany(nodes => nodes).ToArray())]);
    }
}
