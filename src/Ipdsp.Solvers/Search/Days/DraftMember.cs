using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>A draft in a population. Its routes are its trips, and each order that it skips by itself.</summary>
internal sealed class DraftMember(DayProblem problem, Draft draft, double cost)
    : Member(
        [.. draft.Trips.Select(trip => trip.Stops), .. problem.LeftOutOf(draft.Trips).Select(order => new[] { order })], cost,
        problem.Nodes)
{
    public Draft Draft => draft;
}
