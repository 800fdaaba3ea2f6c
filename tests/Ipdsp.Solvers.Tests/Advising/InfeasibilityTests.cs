namespace Ipdsp.Solvers.Tests.Advising;

public class InfeasibilityTests
{
    [Fact]
    public void Stale_customers_are_named_worst_first_with_the_least_shelf_life()
    {
        Customer[] customers = [At("Near", 5, 10), At("Mill", 45, 60), At("Harbour Inn", 57, 60)];

        Assert.Equal(
            [
                "\"Harbour Inn\" cannot arrive fresh. Production 60 + travel 57 = 117, but the shelf life is 100.",
                "\"Mill\" cannot arrive fresh. Production 60 + travel 45 = 105, but the shelf life is 100.",
                "The least that would do is a shelf life of 117. Splitting these orders would do too.",
            ],
            Explain(customers, new Fleet(10), shelfLife: 100));
    }

    [Fact]
    public void An_order_above_the_capacity_is_named_with_the_least_capacity()
    {
        var lines = Explain([At("A", 5, 1) with { Demand = 12 }], new Fleet(10), shelfLife: null);

        Assert.StartsWith("\"A\" orders 12, but a vehicle's capacity is 10.", lines[0], StringComparison.Ordinal);
        Assert.Equal("The least that would do is a capacity of 12. Splitting these orders would do too.", lines[1]);
    }

    [Fact]
    public void A_limited_fleet_keeps_the_remedy_from_being_promised() => Assert.Equal(
        "It takes at least a shelf life of 110, and perhaps more vehicles.",
        Explain([At("A", 50, 60), At("B", -50, 60)], new Fleet(10, Count: 1), shelfLife: 100)[^1]);

    [Fact]
    public void A_long_list_is_cut_short()
    {
        var lines =
            Explain([.. Enumerable.Range(1, 80).Select(node => At($"c{node}", 100 + node, 0))], new Fleet(10), shelfLife: 100);

        Assert.Equal("30 more customers cannot arrive fresh, by no more than these.", lines[^2]);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    public void A_fleet_that_is_too_small_gets_each_remedy(string method)
    {
        // One vehicle reaches the second customer after 10 + 40 + 80.
        Assert.Equal(
            [
                "A fleet of 1 cannot carry all 2 orders and keep them fresh.",
                "The least fleet that would do is 2 (1 more).",
                "Going out again would do: with --trips 2 there is a plan that costs 160.",
                "The least shelf life that would do is 130 (30 more).",
                "No capacity would do by itself.",
            ],
            Explain([At("A", 40, 10), At("B", -40, 10)], new Fleet(10, Count: 1), shelfLife: 100, method));
    }

    [Fact]
    public void A_customer_whose_only_way_in_cannot_take_it_is_named()
    {
        // B is near only by way of A, and no vehicle holds both.
        var roads = Travel.Matrix([[0, 1, 50], [1, 0, 1], [50, 1, 0]]);
        var instance = new Instance("detour", [new("A", 6), new("B", 6)], new Fleet(10), 20, travelTimes: roads);

        Assert.Equal(
            [
                "No plan keeps every order fresh.",
                "\"B\" is stale by 30 on the direct road, and can arrive fresh only by way of other customers.",
                "The least shelf life that would do is 50 (30 more).",
                "The least capacity that would do is 12 (2 more).",
            ],
            Explain(instance, "auto"));
    }

    private static Customer At(string id, double x, double processing) => new(id, 1, processing, Position: new Point(x, 0));

    private static string[] Explain(Customer[] customers, Fleet fleet, double? shelfLife, string method = "auto") =>
        Explain(new Instance("day", customers, fleet, shelfLife, new Point(0, 0)), method);

    private static string[] Explain(Instance instance, string method)
    {
        var plan = Solver.Solve(instance, new SolveOptions { Method = method, TimeLimit = TimeSpan.FromMinutes(2) });
        Assert.Equal(PlanStatus.Infeasible, plan.Status);
        return plan.Reason!.Split('\n');
    }
}
