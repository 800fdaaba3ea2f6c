using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.LbbdStrong;

/// <summary>
/// A two-index master that holds a relaxation of the shelf life, with cuts on minimal spoiled sub-paths, and a repair of every
/// solution.
/// </summary>
internal class StrongMaster : ArcModel
{
    /// <param name="boundsAges">Whether it knows of the shelf life. Tests go without, so that the cuts do all the work.</param>
    public StrongMaster(RelaxedProblem problem, SolveContext context, bool boundsAges = true)
        : base(problem, context)
    {
        AddLoads();
        VehicleAssignment.AddIfTight(this);
        if (problem.Real.IsPerishable && boundsAges)
        {
            AddTravel();
            AddWorstAges();
        }
    }

    public override void Cut(IReadOnlyCollection<int[]> infeasible)
    {
        // The master's next try is often the same route backwards.
        var paths = infeasible.Concat(infeasible.Select(route => Enumerable.Reverse(route).ToArray()))
            .SelectMany(route => TournamentCuts.Of(Problem.Real, route));
        foreach (var path in paths.DistinctBy(path => string.Join(' ', path)))
        {
            TournamentCuts.Forbid(this, path);
        }
    }

    public override int[][]? Repair(int[][] solution) => Reinsertion.Repair(Problem.Real, solution);

    // The worst age on a route that ended at each customer. Every later order adds its processing to it. A stop's own
    // age enters as if its predecessor were reached by the shortest path, and that is the relaxation.
    private void AddWorstAges()
    {
        var worstAge = AddByCustomer(node => Problem.EarliestArrival(node) + Problem.Processing[node], _ => Problem.ShelfLife);
        foreach (var (from, to, isUsed) in Deliveries)
        {
            var ownAge = Problem.EarliestArrival(from) + Problem.Time(from, to) + Problem.Processing[to];
            AddGap(isUsed, worstAge[0], worstAge[to], ownAge);
            if (from > 0)
            {
                AddGap(isUsed, worstAge[from], worstAge[to], Problem.Processing[to]);
            }
        }
    }
}
