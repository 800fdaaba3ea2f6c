using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>The fixtures are files as version 2 wrote them. They are never edited: every later version must open them.</summary>
public sealed class DayJsonTests
{
    private static readonly string Stored = Fixture("instance-2.json");
    private static readonly Instance Day = Read(Stored, "a.json");
    private static readonly Plan StoredPlan = ReadPlan(Fixture("plan-2.json"));

    [Fact]
    public void A_stored_day_and_its_plan_still_agree_and_are_written_back_to_the_byte()
    {
        Assert.Empty(PlanChecker.Check(Day, StoredPlan).Faults);
        Assert.Equal(
            [Rules.Makespan, Rules.Plants, Rules.MaxDistance, Rules.Products, Rules.LineShift],
            Enum.GetValues<Rules>().Where(rule => rule < Rules.Skills && !Day.Rules.HasFlag(rule)));
        Assert.Equal((Stored, Fixture("plan-2.json")), (Written(Day), PlanFile.ToJson(StoredPlan)));
    }

    [Fact]
    public void A_fallback_is_kept_in_the_plan_that_has_none()
    {
        var none = new Plan { Instance = "a", Method = "auto", Status = PlanStatus.Infeasible, Fallback = StoredPlan };

        var read = ReadPlan(PlanFile.ToJson(none));

        Assert.Equal((null, 0, Fixture("plan-2.json")), (read.Cost, read.Routes.Count, PlanFile.ToJson(read.Fallback!)));
    }

    [Fact]
    public void The_version_follows_the_keys_that_are_used_and_not_the_one_that_was_stated()
    {
        var paper = Fixture("instance-1.json");
        var spelledOut = paper.With("instance/1\",", "instance/2\", \"lines\": 1, \"objective\": \"cost\",")
            .With("\"count\"", "\"trips\": 1, \"costFactor\": 1, \"count\"").With("\"x\": 14", "\"release\": 0, \"x\": 14");

        Assert.Equal(paper, Written(Read(spelledOut, "a.json")));
        Assert.Equal(Stored, Written(Read(Stored.With("instance/2", "instance/1"), "a.json")));
    }

    [Theory]
    [InlineData("[0, 30]", "[40, 30]", "$.customers[0].window: The window closes at 30, before it opens at 40.")]
    [InlineData("[0, 30]", "30", "$.customers[0].window: This must be a list of two times")]
    [InlineData("[15, 70]", "[15, 7]", "$.vehicles[0].shift: The shift closes at 7")]
    [InlineData("[6, 1]", "6", "$.customers[0].demand: The measures of load do not match: this has 1, and $.vehicles[0]")]
    [InlineData("[1, 9]", "[1, 9, 9]", "$.vehicles[1].capacity: The measures of load do not match")]
    [InlineData("[6, 3]", "[1, 2, 3, 4, 5]", "$.vehicles[0].capacity: This must have 1 to 4 measures")]
    [InlineData("\"bike\"", "\"van\"", "$.vehicles[1].name: The name \"van\" is blank, or another type has it too.")]
    [InlineData("\"name\": \"bike\", ", "", "$.vehicles[1].name: This is required")]
    [InlineData("\"any\"", "\"many\"", "$.vehicles[1].trips: This must be")]
    [InlineData("\"lines\": 2", "\"lines\": 101", "$.lines: This must be a whole number from 1 to 100")]
    [InlineData("batch-end", "batch", "$.ageFrom: ")]
    [InlineData("\"lines\"", "\"objective\": \"makespan\", \"lines\"", "makespan cannot go together with a skip cost")]
    [InlineData("\"maxDuration\"", "\"breaks\"", "$.vehicles[0].breaks: ")]
    public void A_fault_is_named_by_its_path(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Stored.With(old, replacement), "a.json")), StringComparison.Ordinal);

    [Fact]
    public void Options_are_laid_over_a_day_and_a_margin_shortens_every_limit()
    {
        var day = Read(Stored, "a.json", new() { Trips = int.MaxValue, LoadingTime = 1, Lines = 3, SkipCost = 70, Margin = 4 });

        Assert.Equal((3, 46, null, 1), (day.Lines, day.ShelfLife, day.VehicleTypes[0].Trips, day.VehicleTypes[1].LoadingTime));
        Assert.Equal([70, 70, 9], day.Customers.Select(order => order.SkipCost));
        Assert.Equal((21, new TimeWindow(0, 26)), (day.Customers[0].ShelfLife, day.Customers[0].Window));
        Assert.Contains(
            "The margin of 26 is longer than the shelf life of \"A\", 25.",
            Refusal(() => Read(Stored, "a.json", new() { Margin = 26 })),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A", "B", null)]
    [InlineData("B", "A", "window")]
    public void A_plan_typed_without_times_is_given_lines_and_times_if_it_can_have_any(string first, string second, string? fault)
    {
        var typed = InputFile.FromBytes(Bytes($$"""
            { "routes": [ { "vehicleType": "van", "vehicle": 1, "stops": [{ "id": "{{first}}" }] },
                          { "vehicleType": "van", "vehicle": 1, "stops": [{ "id": "{{second}}" }] } ] }
            """), "plan.json");

        var verdict = PlanInput.Read(typed, Day, InstanceFormat.Json).Check();

        Assert.Equal((139, fault is null), (verdict.Cost, verdict.IsValid));
        Assert.Contains(fault ?? "", string.Concat(verdict.Faults), StringComparison.Ordinal);
    }
}
