using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class ProductDayTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 150;
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };
    private static readonly SolveOptions Search = Patient with { Method = "search", Iterations = 20_000 };
    private static readonly Dictionary<string, double?> Cases = DayCases.OptimaIn("ovens");

    private static readonly Lazy<List<(Instance Day, double? Optimum)>> Drawn = new(() =>
    [
        .. Enumerable.Range(0, Days).Select(seed => SmallDays.Draw(seed, 2, 4, SmallDays.Timed | Rules.Products
            | (seed % 3 == 1 ? Rules.LineShift : Rules.None) | (seed % 7 == 0 ? Rules.MaxDistance : Rules.None)))
            .Select(day => (day, DayBruteForce.Optimum(day))),
    ]);

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Each_case_is_found_by_search_proven_by_exact_and_its_own_plan_passes(string name) =>
        SearchClaims.AssertCase("ovens", name, Cases[name], Search with { Iterations = 100_000 }, Patient);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Exact_proves_what_brute_force_finds_in_any_unit_of_time(bool searches)
    {
        foreach (var (index, (day, optimum)) in Drawn.Value.Index())
        {
            var unit = searches ? new[] { 1, 0.1, 60 }[index % 3] : 1;
            var scaled = SmallDays.InUnit(day, unit);

            var plan = new ExactMethod(new() { Searches = searches }).Solve(scaled, Patient, default);

            DayCases.AssertProven(scaled, optimum * (day.Objective == Objective.Makespan ? unit : 1), plan);
        }

        Assert.InRange(Drawn.Value.Count(drawn => drawn.Optimum is not null), Days / 2, Days * 9 / 10);
    }

    // With no plain model in the way, the bound of the road and the fewest batches is all that is claimed.
    [Fact]
    public void The_road_and_the_fewest_batches_bound_every_optimum_and_meet_many()
    {
        var feasible = Drawn.Value.FindAll(drawn => drawn.Optimum is not null);

        var met = feasible.Count(drawn =>
        {
            using var context = new DayContext(drawn.Day, new ExactMethod(), Patient, default);
            var bound = DayBruteForce.Optimum(context.Problem.WithoutLines()) + context.Problem.Needs.LeastCost;
            Assert.True(Math.Max(bound!.Value, QuickDayBound.Of(context)) <= drawn.Optimum + 1e-6, drawn.Day.Name);
            return bound >= drawn.Optimum - 1e-6;
        });

        Assert.InRange(met, feasible.Count / 4, feasible.Count * 4 / 5);
    }

    [Fact]
    public void The_search_finds_nearly_every_optimum_in_any_unit_of_time() =>
        SearchClaims.AssertNearlyEveryOptimum(Drawn.Value, Search, [1, 0.1, 1.0 / 60, 7e4 / 3]);

    [Theory]
    [InlineData("produce-first")]
    [InlineData("route-first")]
    public void A_sequential_method_plans_most_days_and_none_below_the_optimum(string method)
    {
        var planned = Drawn.Value.Count(drawn =>
        {
            var plan = Solver.Solve(drawn.Day, Search with { Method = method, Iterations = 2_000 });
            Assert.False(plan.Cost < drawn.Optimum - 1e-6 || (drawn.Optimum is not null && plan.Status == PlanStatus.Infeasible));
            return plan.Cost is not null;
        });

        Assert.InRange(planned, Drawn.Value.Count(drawn => drawn.Optimum is not null) / 2, Days);
    }

    [Theory]
    [InlineData("search")]
    [InlineData("exact")]
    public void Shifts_of_lines_hold_without_products_too(string method)
    {
        var binding = 0;
        foreach (var day in Enumerable.Range(0, Days)
            .Select(seed => SmallDays.Draw(seed, 2, 4, SmallDays.Timed | Rules.LineShift)))
        {
            var optimum = DayBruteForce.Optimum(day);
            IMethod prover = method == "exact" ? new ExactMethod(new() { Searches = false }) : Catalogue.Require(method);

            DayCases.AssertProven(day, optimum, prover.Solve(day, Patient, default));
            Assert.False(Solver.Solve(day, Search with { Method = "route-first", Iterations = 100 }).Cost < optimum - 1e-6);
            Assert.False(day.AgeFrom != AgeFrom.BatchEnd
                && Solver.Solve(day, Search with { Method = "produce-first", Iterations = 100 }).Cost < optimum - 1e-6);
            binding += DayBruteForce.Optimum(day.WithProduction(new([new(Count: day.Lines)]))) != optimum ? 1 : 0;
        }

        Assert.InRange(binding, Days / 15, Days);
    }

    [Theory]
    [InlineData(Trade.Ovens, 1)]
    [InlineData(Trade.Ovens, 45)]
    [InlineData(Trade.Kitchen, 45)]
    [InlineData(Trade.Kitchen, 300)]
    public void A_generated_day_has_a_plan_and_a_search_goes_on_from_it(Trade trade, int orders)
    {
        var day = DayGenerator.Generate(trade, orders, seed: 3);
        var plan = Solver.Solve(day, Search);

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.Equal(plan.Cost!.Value, Solver.Solve(day, Search with { Iterations = 0, Start = plan }).Cost!.Value, 1e-6);
    }

    [Fact]
    public void Goods_are_made_as_late_as_is_safe_and_a_van_keeps_clear_of_the_closing_time()
    {
        var day = Shops(slots: 9, new(100, 140), new(300, 420));

        var plan = Solver.Solve(day.WithShelfLife(500).WithVehicles(new Fleet(50, 100)), Search);

        var (batch, route) = (Assert.Single(plan.Batches), Assert.Single(plan.Routes));
        Assert.Equal(route.Departure, batch.Start + 20 + 5, 1e-6);
        Assert.Equal([135, 300], route.Stops.Select(stop => stop.Arrival));
    }

    // Each shop takes 4 trays. A batch takes 20 minutes and cools for 5, and the shops are 10 minutes away.
    [Theory]
    [InlineData(4, 40, 90, "The line cannot make the batches in time", "The slots: 4 more slots would do")]
    [InlineData(4, 40, 90, "2 batches of \"rolls\"", "The start of production: 15 earlier would do")]
    [InlineData(4, 200, 45, "The line cannot make the batches in time", "The shelf life: 10 more would do")]
    [InlineData(9, 30, 90, "The lines cannot have \"rolls\" ready before 25", "The windows: closing 5 later would do")]
    [InlineData(9, 200, 30, "\"rolls\" is at least 35 old, but its shelf life is 30", "The shelf life: 5 more would do")]
    public void A_day_without_a_plan_gets_its_cause_and_the_least_change(int slots, int due, int life, string cause, string cure)
    {
        var day = Shops(slots, new(due, due), new(due, due)).WithShelfLife(life);

        var plan = Solver.Solve(day, new() { TimeLimit = TimeSpan.FromSeconds(6) });

        Assert.Equal(PlanStatus.Infeasible, plan.Status);
        Assert.Contains(cause, plan.Reason, StringComparison.Ordinal);
        Assert.Contains(cure, plan.Reason, StringComparison.Ordinal);
    }

    private static Instance Shops(int slots, params TimeWindow[] windows) => new(
        "shops",
        windows.Select((window, index) =>
            new Customer($"{(char)('A' + index)}", 4, Position: new(10, 0)) { Window = window, Items = [new("rolls", 4)] }),
        new Fleet(50, 100),
        plant: new(0, 0),
        production: new([new() { Slots = slots, BatchCost = 1 }], [new("rolls", 20) { Cooling = 5 }]));
}
