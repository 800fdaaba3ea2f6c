namespace Ipdsp.Solvers;

/// <summary>
/// Which arcs some feasible route might use. Every "no" rests on the earliest arrival by any path, so it holds without
/// the triangle inequality.
/// </summary>
internal static class Compatibility
{
    public static bool MayUse(this Problem problem, int from, int to) => (from, to) switch
    {
        _ when from == to || !problem.HasRoad(from, to) => false,
        (_, 0) => true,
        (0, _) => problem.IsFeasible(to, problem.Stop(to)),
        _ => problem.MayHold(from, problem.Stop(from).Then(problem.Stop(to), problem.Time(from, to))),
    };

    /// <summary>Whether a feasible route might hold these stops, which begin at <paramref name="first"/>, anywhere.</summary>
    public static bool MayHold(this Problem problem, int first, Segment stops) =>
        stops.Load <= problem.Capacity && problem.Freshness.MayAllow(first, stops);
}
