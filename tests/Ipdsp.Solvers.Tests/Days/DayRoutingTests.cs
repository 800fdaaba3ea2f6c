namespace Ipdsp.Solvers.Tests.Days;

public sealed class DayRoutingTests
{
    [Fact]
    public void The_routing_library_refuses_what_it_lacks() => Assert.Matches(
        @"""ortools"" does not model production times \(processingTime\).* on a working day",
        Assert.Throws<InputException>(() => Solver.Solve(DayCases.Read("made-between"), new() { Method = "ortools" })).Message);

    [Fact]
    public void The_routing_library_keeps_the_rules_that_it_takes_and_finds_most_optima()
    {
        var (feasible, found) = (0, 0);
        for (var seed = 0; seed < 120; seed++)
        {
            var unused =
                SmallRoads.Each.Where((_, index) => seed < 40 || (seed + index) % 3 > 0).Aggregate((all, rule) => all | rule);
            var day = SmallDays.Draw(seed, allowed: RulesKept.RoutingLibrary & ~unused);
            var optimum = DayBruteForce.Optimum(day);

            // Without a plan it ends by the clock alone.
            var limit = TimeSpan.FromSeconds(optimum is null ? 0.1 : 2);
            var plan = Solver.Solve(day, new() { Method = "ortools", Iterations = 30, TimeLimit = limit });

            Assert.False(plan.Cost < optimum - 1e-9 || (plan.Status == PlanStatus.Infeasible && optimum is not null), day.Name);
            Assert.True(plan.Cost is null || PlanChecker.Check(day, plan).IsValid, day.Name);
            (feasible, found) = (feasible + (optimum is null ? 0 : 1), found + (plan.Cost <= optimum ? 1 : 0));
        }

        Assert.InRange(found, 0.8 * feasible, feasible);
    }
}
