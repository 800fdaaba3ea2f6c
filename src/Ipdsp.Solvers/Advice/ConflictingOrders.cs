using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>For a day that has no plan, a few orders that no plan can serve together.</summary>
internal static class ConflictingOrders
{
    /// <summary>
    /// Lets ever smaller groups of orders be left out for nothing, and keeps it so wherever there is still no plan. They stay on
    /// the map, since a way through them may be quicker than the direct road.
    /// </summary>
    /// <returns>A sentence, which holds whenever it had to stop; null if no order can be spared.</returns>
    public static string? Name(DayProblem problem, Judge judge)
    {
        var deadline = judge.DeadlineOfOneIn(2);
        var secondsPerTry = judge.SecondsUntil(deadline) / 4;
        bool IsRefuted(Instance day) => judge.FirstPlan(Judge.Strongest, day, secondsPerTry).Status == PlanStatus.Infeasible;

        var day = problem.Instance.WithObjective(Objective.Cost);
        Instance Requiring(List<int> nodes)
        {
            var ids = nodes.Select(node => day.OrderAt(node).Id).ToHashSet(StringComparer.Ordinal);
            return day.WithOrders(order => order with { SkipCost = ids.Contains(order.Id) ? null : 0 });
        }

        // Orders that get in each other's way are mostly due at about the same time.
        List<int> kept =
            [.. problem.AllOrders.Where(node => !problem.Orders[node].IsOptional).OrderBy(node => problem.Orders[node].Closes)];
        var required = kept.Count;
        for (var size = required; size > 1;)
        {
            size = (Math.Min(size, kept.Count) + 1) / 2;
            foreach (var group in kept.Chunk(size).Reverse().TakeWhile(_ => judge.SecondsUntil(deadline) > 0))
            {
                List<int> others = [.. kept.Except(group)];
                kept = others.Count > 0 && IsRefuted(Requiring(others)) ? others : kept;
            }
        }

        return kept.Count == required ? null
            : $"No plan serves {Prose.List([.. kept.Order().Select(problem.Id)])}, even if all other orders may be left out.";
    }
}
