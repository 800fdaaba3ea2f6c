using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests;

/// <summary>
/// The south plant is at 0, A at 20 and B at 40. The van drives at twice the speed. It leaves at 10, hands A over at 20 and picks
/// up 5, rests from 20 to 35, reaches B at 45, waits until 50 and is back at 70. That costs 80 for
/// travel and 60 x 0.5 for the duty. The plan meets most limits exactly, so each case tightens one.
/// </summary>
public sealed class RoadCheckerTests
{
    private static readonly Fleet Van = new(6, Count: 1)
    {
        Plant = "south",
        Skills = ["chilled"],
        SpeedFactor = 2,
        DutyCost = 0.5,
        MaxDistance = 80,
        Break = new(15) { Window = new(15, 20) },
    };

    private static readonly Instance Day = new(
        "day",
        [
            new("A", 2, 10, 0, new(20, 0)) { Pickup = 5, Skills = ["chilled"] },
            new("B", 1, 0, 0, new(40, 0)) { Windows = [new(0, 30), new(50, 50)], ShelfLife = 40 },
        ],
        Van,
        production: new([new("north"), new("south") { Plant = "south" }]),
        plants: [new(new(9, 9)) { Id = "north" }, new(new(0, 0)) { Id = "south" }]);

    private static readonly Delivery A = new("A", 0, 20, 20) { Line = 2 };
    private static readonly Delivery B = new("B", 10, 50, 40);

    private static readonly Plan Sound = new()
    {
        Instance = "day",
        Method = "test",
        Status = PlanStatus.Feasible,
        Routes = [new(10, [A, B]) { Vehicle = 1 }],
        Breaks = [new(null, 1, 20)],
    };

    public static TheoryData<Instance, Plan, string> OneRuleBroken => new()
    {
        { Day, Stopping(A with { Line = 1 }, B), "made at the plant \"north\", but its vehicle loads at \"south\"" },
        { With(Van with { Skills = [] }), Sound, "needs the skill \"chilled\", which its vehicle does not have" },
        { With(Van with { SpeedFactor = 1.6 }), Stopping(A with { Arrival = 22.5, Age = 22.5 }, B),
            "the break starts at 20, before" },
        { With(Van with { MaxDistance = 79 }), Sound, "drives 80, but its maxDistance is 79" },
        { With(Van with { DutyCost = 1 }), Sound with { Cost = 110 }, "said to cost 110, but costs 140" },
        { With(Van with { Capacity = 5 }), Sound, "carries 6 after the pickup at \"A\", but the capacity is 5" },
        { With(new BreakRule(15) { Window = new(15, 19) }), Sound,
            "starts its break at 20, but the break's window closes at 19" },
        { With(new BreakRule(15) { Window = new(21, 30) }), Sound, "starts its break at 20, but the break's window opens at 21" },
        { With(new BreakRule(21) { Window = new(15, 20) }), Sound, "said to arrive at 50, but arrives at 51" },
        { Day, Sound with { Breaks = [] }, "takes no break, but one must start between 15 and 20" },
        { With(new BreakRule(15) { After = 34 }), Sound, "on duty for 35 after" },
        { With(new BreakRule(15) { After = 59 }), Sound with { Breaks = [] }, "may work only 59 without a break" },
        { WithB(new(0, 30), new(51, 60)), Sound, "handed over at 50, but its next window opens at 51" },
        { WithB(new(0, 30), new(40, 49)), Sound, "handed over at 50, but its last window closes at 49" },
        { Late(mostLate: 3), Sound, "its mostLate allows no later than 49" },
        { Late(mostLate: 4), Sound with { Cost = 110 }, "said to cost 110, but costs 122" },
    };

    [Fact]
    public void A_plan_that_meets_its_limits_exactly_passes_and_reads_back()
    {
        var verdict = PlanChecker.Check(Read(Written(Day), "a.json"), ReadPlan(PlanFile.ToJson(Sound)));

        Assert.Empty(verdict.Faults);
        Assert.Equal(110, verdict.Cost);
    }

    [Theory]
    [MemberData(nameof(OneRuleBroken), DisableDiscoveryEnumeration = true)]
    public void Each_rule_is_refused_by_name(Instance day, Plan plan, string fault) =>
        Assert.Contains(fault, PlanChecker.Check(day, plan).Faults[0], StringComparison.Ordinal);

    [Theory]
    [InlineData("\"plant\": \"south\", \"skills\"", "\"plant\": \"sout\", \"skills\"",
        "$.vehicles.plant: There is no plant \"sout\". Did you")]
    [InlineData(
        "[\"chilled\"], \"pickup\"", "[\"frozen\"], \"pickup\"", "$.customers[0].skills[0]: There is no vehicle with the skill")]
    [InlineData("[50, 50]", "[29, 50]", "$.customers[1].windows: Windows 1 and 2 overlap")]
    [InlineData("\"count\": 1, \"maxD", "\"shift\": [0, 14], \"maxD",
        "$.vehicles.break: The break lasts 15, which is longer than the shift")]
    [InlineData("\"pickup\": 5", "\"pickup\": [5, 1]", "$.customers[0].pickup: The measures of load do not match")]
    [InlineData("\"pickup\": 5", "\"mostLate\": 5", "$.customers[0].mostLate: A mostLate needs a lateCost")]
    [InlineData("\"speedFactor\": 2", "\"speedFactor\": 0", "$.vehicles.speedFactor: This must be a number from 0.01 to 100")]
    public void Bad_input_gets_its_place_and_cause(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Written(Day).With(old, replacement), "a.json")), StringComparison.Ordinal);

    private static Plan Stopping(params Delivery[] stops) => Sound with { Routes = [Sound.Routes[0] with { Stops = stops }] };

    private static Instance With(Fleet van) => Day.WithVehicles(van);

    private static Instance With(BreakRule rule) => With(Van with { Break = rule });

    private static Instance WithB(params TimeWindow[] windows) =>
        Day.WithOrders(order => order.Id == "B" ? order with { Windows = windows } : order);

    private static Instance Late(double mostLate) =>
        WithB(new TimeWindow(0, 46)).WithOrders(order => order with { LateCost = 3, MostLate = mostLate });
}
