namespace Ipdsp.Core.Tests;

/// <summary>
/// A lies 10 east of the plant and B 10 north. Line 1 makes A at 5-15 and line 2 makes B at 10-30. The van is loaded at 15-20,
/// hands A over at 30 and is back at 40. It is loaded again at 40-47, reaches B at 57, waits until 60 and is back at 70. C is
/// skipped. That costs 50 + 2 x 40 + 9. The plan meets most limits exactly, so each case tightens one.
/// </summary>
public sealed class DayCheckerTests
{
    private static readonly Fleet Van = new([6, 3], 50, 1)
    {
        Name = "van",
        Trips = 2,
        LoadingTime = 5,
        Shift = new(15, 70),
        MaxDuration = 55,
        CostFactor = 2,
    };

    private static readonly Fleet Bike = new([1, 9]) { Name = "bike" };

    private static readonly Customer[] Orders =
    [
        new("A", [6, 1], 10, 0, new(10, 0)) { Window = new(0, 30), ShelfLife = 25, Release = 5 },
        new("B", [1, 3], 20, 0, new(0, 10)) { Window = new(60, 90), LoadingTime = 2 },
        new("C", [1, 1], 0, 0, new(9, 9)) { SkipCost = 9 },
    ];

    private static readonly Instance Day = new("day", Orders, Van, 50, new(0, 0)) { VehicleTypes = [Van, Bike], Lines = 2 };
    private static readonly Delivery A = new("A", 5, 30, 25) { Line = 1 };
    private static readonly Delivery B = new("B", 10, 60, 50) { Line = 2 };
    private static readonly Route First = new(20, [A]) { VehicleType = "van", Vehicle = 1 };
    private static readonly Route Second = First with { Departure = 47, Stops = [B] };
    private static readonly Plan Sound = PlanOf(First, Second);

    public static TheoryData<Instance, Plan, string> OneRuleBroken => new()
    {
        { With("A", order => order with { Window = new(0, 29) }), Sound, "handed over at 30, but its window closes at 29" },
        { With("B", order => order with { Window = new(61, 90) }), Sound, "handed over at 60, but its window opens at 61" },
        { With("A", order => order with { ShelfLife = 24 }), Sound, "\"A\" arrives 25 old, but the shelf life is 24" },
        { Day.WithShelfLife(49), Sound, "\"B\" arrives 50 old, but the shelf life is 49" },
        { With("A", order => order with { Release = 6 }), Sound, "started at 5, before its release at 6" },
        { With("A", order => order with { ProcessingTime = 11 }), Sound, "not finished until 16, but loading starts at 15" },
        { With("B", order => order with { LoadingTime = 3 }), Sound, "needed for route 2 at 39, but is not back from route 1" },
        { With("B", order => order with { Demand = [1, 4] }), Sound, "carries 4 in measure 2, but the capacity is 3" },
        { With("C", order => order with { SkipCost = null }), Sound, "\"C\" is skipped, but has no skip cost" },
        { With(Van with { Trips = 1 }), Sound, "makes 2 trips, but may make 1" },
        { With(Van with { Shift = new(16, 70) }), Sound, "starts at 15, but its shift starts at 16" },
        { With(Van with { Shift = new(15, 69) }), Sound, "is back at 70, but its shift ends at 69" },
        { With(Van with { MaxDuration = 54 }), Sound, "on duty for 55, but its maxDuration is 54" },
        { With(Van with { CostFactor = 1 }), Sound with { Cost = 139 }, "said to cost 139, but costs 99" },
        { Day.WithLines(1), Sound, "\"B\" is made on line 2, but there is only line 1" },
        { Day, PlanOf(First, Second with { Stops = [B with { Line = 1 }] }), "line 1 is busy with \"A\" until 15" },
        { Day, PlanOf(First, Second with { Stops = [B with { Line = null }] }), "\"B\" names no line" },
        { Day, PlanOf(First, Second with { Vehicle = 2 }), "uses 2 vehicles of type \"van\", but the fleet has 1" },
        { Day, PlanOf(First with { VehicleType = "bike" }, Second), "carries 6 in measure 1, but the capacity is 1" },
        { Day, PlanOf(First with { VehicleType = "vann" }, Second), "type \"vann\", which this instance does not have. Did you" },
        { Day, PlanOf(First with { VehicleType = null }, Second), "Route 1 names no vehicle type" },
        { Day, PlanOf(First with { Stops = [A with { Arrival = 29 }] }, Second), "said to arrive at 29, but arrives at 30" },
        { Day, Sound with { Skipped = [] }, "\"C\" is neither visited nor listed as skipped" },
        { Day, Sound with { Skipped = ["C", "B"] }, "\"B\" is both visited and skipped" },
        { Day, Sound with { Skipped = ["C", "D"] }, "skips \"D\", who is not a customer" },
    };

    [Fact]
    public void A_plan_that_meets_its_limits_exactly_passes()
    {
        var verdict = PlanChecker.Check(Day, Sound);

        Assert.Empty(verdict.Faults);
        Assert.Equal((139, 1), (verdict.Cost, Sound.CountVehicles()));
    }

    [Theory]
    [MemberData(nameof(OneRuleBroken), DisableDiscoveryEnumeration = true)]
    public void A_plan_that_breaks_one_rule_is_refused_for_that_rule_alone(Instance day, Plan plan, string fault) =>
        Assert.Contains(fault, Assert.Single(PlanChecker.Check(day, plan).Faults), StringComparison.Ordinal);

    // One trip: A is made at 0-10 and B from `start` for 20. It leaves at 40, hands A over at 50 and B at 60.
    [Theory]
    [InlineData(AgeFrom.Departure, 20, 10, 1, null)]
    [InlineData(AgeFrom.Departure, 19, 10, 1, "\"B\" arrives 20 old, but the shelf life is 19")]
    [InlineData(AgeFrom.BatchEnd, 30, 10, 1, null)]
    [InlineData(AgeFrom.BatchEnd, 29, 10, 1, "\"B\" arrives 30 old, but the shelf life is 29")]
    [InlineData(AgeFrom.BatchEnd, 30, 11, 1, "its batch must be made back to back on one line")]
    [InlineData(AgeFrom.BatchEnd, 30, 10, 2, "its batch must be made back to back on one line")]
    public void Goods_age_from_the_moment_that_the_day_names(AgeFrom ageFrom, int shelfLife, int start, int line, string? fault)
    {
        var from = ageFrom == AgeFrom.Departure ? 40 : start + 20;
        var route = new Route(40, [new("A", 0, 50, 50 - from) { Line = 1 }, new("B", start, 60, 60 - from) { Line = line }]);

        var verdict = PlanChecker.Check(Street(shelfLife).WithAgeFrom(ageFrom), PlanOf(route) with { Skipped = [] });

        Assert.Equal(fault is null ? 0 : 1, verdict.Faults.Count);
        Assert.Contains(fault ?? "", string.Concat(verdict.Faults), StringComparison.Ordinal);
    }

    [Fact]
    public void The_makespan_is_the_last_return()
    {
        var plan = PlanOf(new Route(40, [new("A", 0, 50, 50) { Line = 1 }, new("B", 0, 60, 60) { Line = 2 }]));

        var verdict = PlanChecker.Check(Street(60).WithObjective(Objective.Makespan), plan with { Skipped = [], Cost = 40 });

        Assert.Equal(["The plan is said to cost 40, but costs 80."], verdict.Faults);
    }

    [Fact]
    public void A_plan_cannot_hide_a_stale_order_behind_a_late_clock()
    {
        static Plan At(double time) => new()
        {
            Instance = "late",
            Method = "",
            Status = PlanStatus.Feasible,
            Routes = [new(time, [new("A", time, time + 5, 5)])],
        };
        var day = new Instance("late", [new("A", 1, Position: new(3, 4))], new(2), shelfLife: 5, new(0, 0));

        Assert.Empty(PlanChecker.Check(day, At(1.8e9)).Faults);
        Assert.All([1e9, 1e15, 1e300], time => Assert.False(PlanChecker.Check(day.WithShelfLife(4.99), At(time)).IsValid));
    }

    private static Instance Street(double shelfLife) =>
        new("street", [new("A", 1, 10, 0, new(10, 0)), new("B", 1, 20, 0, new(20, 0))], new(2), shelfLife,
            new(0, 0))
        { Lines = 2 };

    private static Instance With(Fleet van) => Day.WithVehicles(van, Bike);

    private static Instance With(string id, Func<Customer, Customer> change) =>
        Day.WithOrders(order => order.Id == id ? change(order) : order);

    private static Plan PlanOf(params Route[] routes) =>
        new() { Instance = "day", Method = "test", Status = PlanStatus.Feasible, Routes = routes, Skipped = ["C"] };
}
