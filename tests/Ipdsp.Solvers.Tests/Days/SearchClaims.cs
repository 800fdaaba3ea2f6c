using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>What the search must reach on days whose optima are known.</summary>
internal static class SearchClaims
{
    public static void AssertCase(string family, string name, double? optimum, SolveOptions search, SolveOptions exact)
    {
        var day = DayCases.Read(name, family);

        Assert.Equal(optimum ?? -1, Solver.Solve(day, search).Cost ?? -1, 1e-6);
        DayCases.AssertProven(day, optimum, new ExactMethod().Solve(day, exact, default));
        Assert.Equal(optimum ?? -1, DayCases.CostOfOwnPlan(name, family) ?? -1, 1e-6);
    }

    /// <summary>The days take the units of time in turn.</summary>
    public static void AssertNearlyEveryOptimum(List<(Instance Day, double? Optimum)> days, SolveOptions search, double[] units)
    {
        var missed = days.Index().Where(drawn =>
        {
            var ((day, optimum), unit) = (drawn.Item, units[drawn.Index % units.Length]);
            var plan = Solver.Solve(SmallDays.InUnit(day, unit), search);
            var cost = plan.Cost / (day.Objective == Objective.Makespan ? unit : 1);
            Assert.False(
                cost < optimum - 1e-6 || (optimum is null ? cost is not null : plan.Status == PlanStatus.Infeasible), day.Name);
            Assert.False(plan.Status == PlanStatus.Optimal && cost > optimum + 1e-6, day.Name);
            return optimum is not null && !(cost <= optimum + 1e-6);
        }).Select(drawn => drawn.Item.Day.Name).ToList();

        Assert.True(missed.Count <= 0.03 * days.Count(drawn => drawn.Optimum is not null), string.Join(' ', missed));
    }
}
