using Ipdsp.Solvers.RoutingLibrary;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>Whatever cannot keep a rule says so, and whatever accepts one keeps it.</summary>
public sealed class DayRefusalTests
{
    public static TheoryData<string> PaperMethods =>
        [.. Solver.Methods.Except(["auto", "search", "exact", "ortools", "produce-first", "route-first"])];

    [Theory]
    [MemberData(nameof(PaperMethods))]
    public void A_method_of_the_papers_model_refuses_each_rule_by_name(string method)
    {
        foreach (var rule in Enum.GetValues<Rules>().Where(rule => SmallDays.All.HasFlag(rule))
            .Where(rule => int.IsPow2((int)rule) && !Rules.Paper.HasFlag(rule)))
        {
            var day = SmallDays.Draw(1, allowed: Rules.Paper | rule);

            var refusal = Assert.Throws<InputException>(() => Solver.Solve(day, new() { Method = method })).Message;

            Assert.StartsWith($"Method \"{method}\" does not model {RuleTable.Names(rule)}.", refusal, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_routing_library_refuses_what_it_lacks() => Assert.Matches(
        @"""ortools"" does not model production times \(processingTime\).* on a working day",
        Assert.Throws<InputException>(() => Solver.Solve(DayCases.Read("made-between"), new() { Method = "ortools" })).Message);

    [Fact]
    public void The_routing_library_keeps_the_rules_that_it_takes_and_finds_most_optima()
    {
        var (feasible, found) = (0, 0);
        for (var seed = 0; seed < 80; seed++)
        {
            var day = SmallDays.Draw(seed, allowed: RulesKept.RoutingLibrary);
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
