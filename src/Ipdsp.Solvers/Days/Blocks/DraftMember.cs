using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>A draft in a population. Its routes are its trips, and each order that it skips by itself.</summary>
internal sealed class DraftMember(DayProblem problem, Draft draft, double cost)
    : Member(
        [.. draft.Trips.Select(trip => trip.Stops), .. problem.LeftOutOf(draft.Trips).Select(node => new[] { node })], cost,
        problem.Nodes)
{
    public Draft Draft => draft;
}
