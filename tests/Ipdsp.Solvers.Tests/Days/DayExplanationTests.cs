using System.Text.RegularExpressions;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class DayExplanationTests
{
    private static readonly SolveOptions Auto = new() { TimeLimit = TimeSpan.FromMinutes(5) };

    // A is 10 away, and takes 20 to make.
    private static readonly Customer A = new("A", 6, 20, 0, new(10, 0));
    private static readonly Fleet Van = new(10, 50) { LoadingTime = 5 };

    public static TheoryData<Customer, Fleet, string> Hopeless => new()
    {
        { A with { Window = new(0, 30) }, Van,
            "\"A\" cannot be handed over before 35, but its window closes at 30." },
        { A with { ShelfLife = 33 }, Van, "\"A\" cannot arrive fresh: it is at least 35 old, but its shelf life is 33." },
        { A, Van with { Shift = new(0, 44) }, "\"A\" keeps a vehicle out until 45, but the shift ends at 44." },
        { A, Van with { MaxDuration = 24 }, "\"A\" takes a duty of 25, but the maxDuration is 24." },
        { A with { Demand = [6, 3] }, Van with { Capacity = [10, 2] }, "\"A\" is too large: 3 in measure 2" },
        { A, Van with { Count = 1 }, "The vehicles are too few: on all their trips they carry 10, but the orders come to 12." },
    };

    [Theory]
    [MemberData(nameof(Hopeless), DisableDiscoveryEnumeration = true)]
    public void The_order_and_the_rule_are_named(Customer order, Fleet van, string reason)
    {
        var other = new Customer("B", [6, .. order.Demand.Skip(1).Select(_ => 0.0)], Position: new(1, 0));

        var plan = Solver.Solve(new Instance("day", [order, other], van, plant: new(0, 0)), Auto);

        Assert.Equal((PlanStatus.Infeasible, null), (plan.Status, plan.Cost));
        Assert.Contains(reason, plan.Reason, StringComparison.Ordinal);
        Assert.Equal(["A"], plan.Fallback!.Skipped);
        Assert.Equal(52, plan.Fallback.Cost);
    }

    [Fact]
    public void With_a_clock_the_reason_gives_clock_times()
    {
        var day = new Instance("day", [A with { Window = new(0, 34.75) }], Van, plant: new(0, 0)) { StartAt = new(5, 0) };

        Assert.Equal(
            """
            "A" cannot be handed over before 05:35:00, but its window closes at 05:34:45.
            The windows: closing 1 min later would do.
            """,
            Solver.Solve(day, Auto).Reason);
    }

    [Fact]
    public void A_line_that_binds_is_named_with_the_least_change_to_each_rule()
    {
        // Both orders take 20, and must be started at 25 or later and finished by 52.
        var plan = Solver.Solve(DayCases.Read("line-binds"), Auto);

        Assert.Equal(
            "The line cannot make the orders in time: " + """
            those of "A" and "B" take 40, and must all be made between 25 and 52, leaving 27.
            There is a plan without "?".
            The lines: 1 more line would do.
            The windows: closing 13 later would do, and closing 12 later would not.
            The shelf life: 13 more would do, and 12 more would not.
            """,
            Regex.Replace(plan.Reason!, "without \"[AB]\"", "without \"?\""));
    }

    [Fact]
    public void On_small_days_the_fallback_serves_as_many_as_can_be()
    {
        var days = Enumerable.Range(0, 150).Select(seed => SmallDays.Draw(seed, 2, 4, SmallDays.All & ~Rules.SkipCost))
            .Where(day => DayBruteForce.Optimum(day) is null).ToList();
        foreach (var day in days)
        {
            var plan = Solver.Solve(day, Auto);

            var lenient = day.WithObjective(Objective.Cost).WithOrders(order => order with { SkipCost = 10_000 });
            Assert.Equal((int)(DayBruteForce.Optimum(lenient)! / 10_000), plan.Fallback?.Skipped.Count ?? day.Customers.Count);
            Assert.True(plan.Fallback is null || PlanChecker.Check(lenient, plan.Fallback with { Cost = null }).IsValid,
                day.Name);
        }

        Assert.InRange(days.Count, 15, int.MaxValue);
    }
}
