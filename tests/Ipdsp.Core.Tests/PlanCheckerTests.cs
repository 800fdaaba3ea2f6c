namespace Ipdsp.Core.Tests;

/// <summary>
/// A lies 5 from the plant and B 5 further on. Made in that order they take 0-6 and 6-8; the vehicle leaves at 8,
/// reaches A at 13, unloads for 1 and reaches B at 19. Both are then 13 old, and the trip costs 100 + 20.
/// </summary>
public sealed class PlanCheckerTests
{
    private static readonly Delivery A = new("A", 0, 13, 13);
    private static readonly Delivery B = new("B", 6, 19, 13);

    private static readonly Instance Line = new(
        "line", [new("A", 4, 6, 1, new(3, 4)), new("B", 6, 2, 0, new(6, 8))], new Fleet(10, 100), 13, new Point(0, 0));

    public static TheoryData<Plan, string> BrokenPlans => new()
    {
        { PlanOf(), "no routes" },
        { PlanOf(new Route(8, [A])), "\"B\" is not visited" },
        { PlanOf(new Route(8, [A, B]), new Route(10, [new("B", 8, 20, 12)])), "\"B\" is visited 2 times" },
        { PlanOf(new Route(8, [A, B, B with { Id = "C" }])), "\"C\", who is not a customer" },
        { PlanOf(new Route(8, [A, new("B", 5, 19, 14)])), "the machine is busy with \"A\" until 6" },
        { PlanOf(new Route(8, [A, new("B", 7, 19, 12)])), "is not finished until 9, but the vehicle leaves at 8" },
        { PlanOf(new Route(7, [new("A", -1, 12, 13), new("B", 5, 18, 13)])), "before time 0" },
        { PlanOf(new Route(8, [A, B with { Arrival = 18 }])), "is said to arrive at 18, but arrives at 19" },
        { PlanOf(new Route(8, [A, B with { Age = 12 }])), "is said to be 12 old" },
        { PlanOf(new Route(double.NaN, [A, B])), "leaves at NaN" },
        { PlanOf(new Route(9, [new("A", 0, 14, 14), new("B", 7, 20, 13)])), "arrives 14 old, but the shelf life is 13" },
        { PlanOf(new Route(8, [A, B])) with { Cost = 119 }, "is said to cost 119, but costs 120" },
        { PlanOf(new Route(8, [A, B])) with { LowerBound = 121 }, "is above the plan's own cost" },
        { PlanOf(new Route(8, [A, B])) with { Status = PlanStatus.Optimal, LowerBound = 119 }, "said to be optimal" },
    };

    [Fact]
    public void The_schedule_makes_orders_back_to_back_in_delivery_order()
    {
        var route = Assert.Single(Schedule.Of(Line, [[1, 2], []]));

        Assert.Equal(8, route.Departure);
        Assert.Equal([A, B], route.Stops);
    }

    [Fact]
    public void An_age_equal_to_the_shelf_life_is_fresh_and_the_trip_home_only_costs()
    {
        var verdict = PlanChecker.Check(Line, PlanOf(new Route(8, [A, B])));

        Assert.Empty(verdict.Faults);
        Assert.Equal(120, verdict.Cost);
    }

    [Fact]
    public void Any_production_sequence_passes_if_it_keeps_the_orders_fresh() =>
        Assert.Empty(
            PlanChecker.Check(Line.WithShelfLife(19), PlanOf(new Route(8, [new("A", 2, 13, 11), new("B", 0, 19, 19)]))).Faults);

    [Theory]
    [MemberData(nameof(BrokenPlans), DisableDiscoveryEnumeration = true)]
    public void Each_broken_rule_is_named(Plan plan, string fault) => AssertFault(Line, plan, fault);

    [Fact]
    public void An_overloaded_vehicle_is_named() =>
        AssertFault(Line.WithVehicles(new Fleet(9.99)), PlanOf(new Route(8, [A, B])), "carries 10, but the capacity is 9.99");

    [Fact]
    public void A_plan_may_not_use_more_vehicles_than_there_are() => AssertFault(
        Line.WithVehicles(new Fleet(10, Count: 1)),
        PlanOf(new Route(6, [new("A", 0, 11, 11)]), new Route(8, [new("B", 6, 18, 12)])),
        "uses 2 vehicles, but the fleet has 1");

    private static void AssertFault(Instance instance, Plan plan, string fault) =>
        Assert.Contains(PlanChecker.Check(instance, plan).Faults, found => found.Contains(fault, StringComparison.Ordinal));

    private static Plan PlanOf(params Route[] routes) =>
        new() { Instance = "line", Method = "test", Status = PlanStatus.Feasible, Routes = routes };
}
