namespace Ipdsp.Solvers.Days;

/// <summary>For a day that has no plan, a few orders that no plan can serve together.</summary>
internal static class ConflictingOrders
{
    /// <summary>
    /// Lets ever smaller groups of orders be left out for nothing, and keeps it so wherever there is still no plan. They stay on
    /// the map, since a way through them may be quicker than the direct road.
    /// </summary>
    /// <param name="problem">The day.</param>
    /// <param name="isRefuted">Whether a day is proven to have no plan.</param>
    /// <param name="hasTime">Whether to go on. What is returned holds whenever it stops.</param>
    public static List<int> Find(DayProblem problem, Func<Instance, bool> isRefuted, Func<bool> hasTime)
    {
        var day = problem.Instance.WithObjective(Objective.Cost);
        Instance Requiring(List<int> nodes)
        {
            var ids = nodes.Select(node => day.OrderAt(node).Id).ToHashSet(StringComparer.Ordinal);
            return day.WithOrders(order => order with { SkipCost = ids.Contains(order.Id) ? null : 0 });
        }

        // Orders that get in each other's way are mostly due at about the same time.
        List<int> kept =
            [.. problem.AllOrders.Where(node => !problem.Orders[node].IsOptional).OrderBy(node => problem.Orders[node].Closes)];
        for (var size = kept.Count; size > 1;)
        {
            size = (Math.Min(size, kept.Count) + 1) / 2;
            foreach (var group in kept.Chunk(size).Reverse().TakeWhile(_ => hasTime()))
            {
                List<int> others = [.. kept.Except(group)];
                kept = others.Count > 0 && isRefuted(Requiring(others)) ? others : kept;
            }
        }

        return [.. kept.Order()];
    }
}
