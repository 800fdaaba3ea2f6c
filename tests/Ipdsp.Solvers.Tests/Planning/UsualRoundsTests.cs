using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests;

/// <summary>Usual vehicles and pins, in any mix with the other rules.</summary>
public sealed class UsualRoundsTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 80;
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };
    private static readonly SolveOptions Search = Patient with { Method = "search", Iterations = 20_000 };
    private static readonly Dictionary<string, double?> Cases = DayCases.OptimaIn("usual");

    private static readonly Lazy<List<(Instance Day, double? Optimum)>> Drawn =
        new(() => [.. Enumerable.Range(0, Days).Select(Draw).Select(day => (day, DayBruteForce.Optimum(day)))]);

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Each_case_is_found_by_search_proven_by_exact_and_its_own_plan_passes(string name) =>
        SearchClaims.AssertCase("usual", name, Cases[name], Search, Patient);

    [Fact]
    public void Exact_proves_what_brute_force_finds_and_keeping_all_costs_no_less_than_it_can()
    {
        foreach (var (day, optimum) in Drawn.Value)
        {
            // The advice on a day without a plan is not at issue, and takes long.
            var plan = optimum is null ? new ExactMethod().Solve(day, Patient, default)
                : Solver.Solve(day, Patient with { Method = "exact" });

            DayCases.AssertProven(day, optimum, plan);
            if (plan.UsualCost < double.PositiveInfinity)
            {
                var kept = day.WithOrders(order => order with { Pin = order.Pin ?? day.InFleet(order.Usual) });
                Assert.True(plan.UsualCost >= DayBruteForce.Optimum(kept) - 1e-6, day.Name);
            }
        }

        Assert.InRange(Drawn.Value.Count(drawn => drawn.Optimum is not null), Days / 3, Days * 9 / 10);
    }

    [Fact]
    public void The_search_finds_nearly_every_optimum() => SearchClaims.AssertNearlyEveryOptimum(Drawn.Value, Search, [1, 0.1]);

    [Theory]
    [InlineData(Trade.Bakery, 0.9)]
    [InlineData(Trade.Ovens, 0.8)]
    [InlineData(Trade.Dairy, 1)]
    public void A_share_of_the_orders_keep_their_vehicles_and_the_cost_counts_no_change(Trade trade, double loyalty)
    {
        // The usual rounds are those of a hasty plan, so that there is much to gain by leaving them.
        var plain = DayGenerator.Generate(trade, 40, seed: 3);
        var hasty = Solver.Solve(plain, Search with { Iterations = 20 });
        var usual = new PlannedDay(plain, hasty).Trips.SelectMany(trip => trip.Stops,
            (trip, stop) => (stop.Order.Id, trip.Vehicle)).ToDictionary();
        var day = plain.WithOrders(order => order with { Usual = usual.GetValueOrDefault(order.Id) }).WithChangeCost(0, loyalty);

        var plan = Solver.Solve(day, Search with { Start = hasty });

        var changes = new PlannedDay(day, plan).Trips.Sum(
            trip => trip.Stops.Count(stop => (stop.Order.Usual ?? trip.Vehicle) != trip.Vehicle));
        Assert.InRange(changes, loyalty < 1 ? 1 : 0, Math.Round((1 - loyalty) * 40));
        Assert.Empty(PlanChecker.Check(plain, plan).Faults);
        Assert.InRange(plan.UsualCost!.Value, plan.Cost!.Value, double.MaxValue);
        Assert.Contains("(loyalty)", Assert.Throws<InputException>(
            () => Solver.Solve(day, Patient with { Method = "exact" })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pin_that_cannot_hold_is_named_with_its_rule()
    {
        Customer[] orders = [new("Hotel", 9, Position: new(3, 4)) { Pin = new("Bike", 1) }, new("Kiosk", 1, Position: new(4, 3))];
        Fleet[] fleet = [new(20, Count: 2) { Name = "Van" }, new(5, Count: 1) { Name = "Bike" }];

        var plan = Solver.Solve(new Instance("town", orders, fleet[0], plant: new(0, 0)) { VehicleTypes = fleet }, Search);

        Assert.Equal(PlanStatus.Infeasible, plan.Status);
        Assert.Matches("\"Hotel\" is pinned to \"Bike\", with which it .*capacity", plan.Reason);
    }

    private static Instance Draw(int seed) => SmallDays.Draw(
        seed, 2, 4,
            SmallDays.Timed | (seed % 2 == 0 ? Rules.Products : Rules.None) | SmallRoads.Each[seed / 2 % SmallRoads.Each.Length]
            | (seed % 3 > 0 ? Rules.Usual : Rules.None) | (seed % 3 < 2 ? Rules.Pins : Rules.None));


}
