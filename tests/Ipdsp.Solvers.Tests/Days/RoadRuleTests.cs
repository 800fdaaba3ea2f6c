using System.Text;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>Several plants and the rules of the road, in any mix, with products and without.</summary>
public sealed class RoadRuleTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 160;
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };
    private static readonly SolveOptions Search = Patient with { Method = "search", Iterations = 20_000 };
    private static readonly Dictionary<string, double?> Cases = DayCases.OptimaIn("road");

    private static readonly Lazy<List<(Instance Day, double? Optimum)>> Drawn = new(() =>
        [.. Enumerable.Range(0, Days).Select(seed => Draw(seed, 2, 4)).Select(day => (day, DayBruteForce.Optimum(day)))]);

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Each_case_is_found_by_search_proven_by_exact_and_its_own_plan_passes(string name) =>
        SearchClaims.AssertCase("road", name, Cases[name], Search with { Iterations = 50_000 }, Patient);

    // In a unit of pi the model's times are rounded, and a proof must rule out what only the rounding allows.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Exact_proves_what_brute_force_finds_in_any_unit_of_time(bool searches)
    {
        foreach (var (index, (day, optimum)) in Drawn.Value.Index())
        {
            var unit = searches ? new[] { 1, 0.1, Math.PI }[index % 3] : 1;

            var plan = new ExactMethod(new() { Searches = searches }).Solve(SmallDays.InUnit(day, unit), Patient, default);

            DayCases.AssertProven(day, optimum * (day.Objective == Objective.Makespan ? unit : 1), plan);
        }

        Assert.InRange(Drawn.Value.Count(drawn => drawn.Optimum is not null), Days / 2, Days * 9 / 10);
    }

    [Fact]
    public void The_search_finds_nearly_every_optimum_in_any_unit_of_time() =>
        SearchClaims.AssertNearlyEveryOptimum(Drawn.Value, Search, [1, 0.1, 1.0 / 60, 7e4 / 3, 1]);

    [Theory]
    [InlineData("produce-first")]
    [InlineData("route-first")]
    public void A_sequential_method_plans_most_days_and_none_below_the_optimum(string method)
    {
        var taken = Drawn.Value.FindAll(drawn => Catalogue.Require(method).Refusal(drawn.Day) is null);

        var planned = taken.Count(drawn =>
        {
            var plan = Solver.Solve(drawn.Day, Search with { Method = method, Iterations = 500 });
            Assert.False(plan.Cost < drawn.Optimum - 1e-6 || (drawn.Optimum is not null && plan.Status == PlanStatus.Infeasible));
            return plan.Cost is not null;
        });

        Assert.InRange(planned, taken.Count(drawn => drawn.Optimum is not null) / 2, Days);
    }

    // The shop is 10 away, and a unit of duty costs 1.
    [Theory]
    [InlineData(0, 25, 20, 0)]
    [InlineData(60, 20, 70, 1)]
    public void A_short_duty_is_not_stretched_to_hold_a_break_and_one_taken_while_waiting_costs_no_time(
        double secondOpens, double breakOpens, double duty, int breaks)
    {
        Customer[] orders =
            [new("A", 1, 0, 0, new(10, 0)) { Window = new(10, 10) },
                new("B", 1, 0, 0, new(10, 0)) { Window = new(secondOpens, 60) }];
        var van = new Fleet(2, Count: 1) { CostFactor = 0, DutyCost = 1, Break = new(30) { Window = new(breakOpens, 40) } };
        var day = new Instance("street", orders, van, plant: new(0, 0));

        Assert.All(["search", "exact", "auto"], method =>
        {
            var plan = Solver.Solve(day, Search with { Method = method });
            Assert.Equal((duty, breaks), (Math.Round(plan.Cost!.Value, 9), plan.Breaks.Count));
        });
    }

    // Any trips of a plan are a plan without times, for which the checker must find the best ones.
    [Fact]
    public void The_routes_of_an_optimum_are_never_refuted_and_without_products_get_its_cost_again()
    {
        foreach (var (day, optimum) in Drawn.Value.Where(drawn => drawn.Optimum is not null))
        {
            var plan = Solver.Solve(day, Search with { Iterations = 2_000 });
            if (plan.Cost <= optimum + 1e-6 && plan.Routes.Count > 0)
            {
                var routes =
                    InputFile.FromBytes(Encoding.UTF8.GetBytes(SolutionFile.Write(plan, day, InstanceFormat.Json)), "a.sol");
                var verdict = PlanInput.Read(routes, day, InstanceFormat.Json).Check();
                Assert.True(verdict.Faults.Count == 0 && (day.HasProducts || verdict.IsValid), day.Name);
            }
        }
    }

    /// <summary>Every other day has products.</summary>
    internal static Instance Draw(int seed, int fewest, int most)
    {
        var random = new Random(~seed);
        var road = SmallRoads.Each.Append(Rules.MaxDistance).Append(Rules.LineShift)
            .Where((_, index) =>
                index == seed / 2 % SmallRoads.Each.Length || random.Next(index < SmallRoads.Each.Length ? 3 : 8) == 0);
        return SmallDays.Draw(
            seed, fewest, most, road.Aggregate(
                SmallDays.Timed | (seed % 2 == 0 ? Rules.Products : Rules.None), (all, rule) => all | rule));
    }
}
