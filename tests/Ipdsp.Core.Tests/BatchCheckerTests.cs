using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests;

/// <summary>The stored day with products and its plan, each changed so that one rule alone is broken.</summary>
public sealed class BatchCheckerTests
{
    private static readonly string Day = Fixture("instance-3.json");
    private static readonly string Planned = Fixture("plan-3.json");

    [Fact]
    public void The_stored_plan_is_valid_and_pays_for_its_batches_and_its_changeover()
    {
        var verdict = Check(Day, Planned);

        Assert.Equal((true, 100 + 12 + 6 + 6 + 3), (verdict.IsValid, verdict.Cost));
    }

    [Fact]
    public void Both_read_back_as_they_were_written()
    {
        var (day, plan) = (Read(Day, "a.json"), ReadPlan(Planned));
        var again = ReadPlan(PlanFile.ToJson(plan));

        Assert.Equal(Day, Written(day));
        Assert.Equal(plan.Batches, again.Batches);
        Assert.Equal(plan.Routes[0].Stops, again.Routes[0].Stops);
    }

    [Theory]
    [InlineData("\"slots\": 2", "\"slots\": 1", "Batch 2 makes 4 of \"rolls\", but the slots of line 1 hold 2")]
    [InlineData("\"perSlot\": 2, ", "", "Batch 2 makes 4 of \"rolls\", but the slots of line 1 hold 2")]
    [InlineData("[\"deck\"]", "[\"rack\"]", "Batch 1 is made on line 1, which is not among the lines of \"rye\"")]
    [InlineData("\"count\": 2", "\"count\": 1", "Batch 3 is made on line 3, but the lines are 1 to 2")]
    [InlineData("[20, 200]", "[81, 200]", "Batch 1 is started at 80, but the shift of line 1 starts at 81")]
    [InlineData("[20, 200]", "[20, 159]", "Batch 2 ends at 160, but the shift of line 1 ends at 159")]
    [InlineData("\"time\": 15", "\"time\": 17", "the changeover after batch 1 takes until 147")]
    [InlineData("\"cost\": 3", "\"cost\": 4", "said to cost 127, but costs 128")]
    [InlineData("\"batchCost\": 6", "\"batchCost\": 7", "said to cost 127, but costs 129")]
    [InlineData("\"cooling\": 40", "\"cooling\": 41", "not through its cooling until 171, but loading starts at 170")]
    [InlineData("\"batchTime\": 50, \"cooling\": 40", "\"batchTime\": 67", "line 1 is busy with batch 1 until 147")]
    [InlineData("\"shelfLife\": 60", "\"shelfLife\": 23", "\"rolls\" from batch 3 when it is 24 min old, but the shelf life")]
    [InlineData("\"shelfLife\": 30", "\"shelfLife\": 8", "\"B\" gets \"rusks\" when it is 9 min old, but the shelf life is 8")]
    [InlineData(
        "\"demand\": 7,", "\"demand\": 7, \"shelfLife\": 49,", "batch 1 when it is 50 min old, but the shelf life is 49")]
    [InlineData("\"release\": 100", "\"release\": 148", "batch 3, which is started at 147, before its release at 148")]
    [InlineData("\"quantity\": 5", "\"quantity\": 6", "gets 5 of \"rolls\", but its items have 6")]
    [InlineData("\"capacity\": 70", "\"capacity\": 9", "carries 10, but the capacity is 9")]
    public void A_tighter_day_refuses_the_plan_for_that_rule_alone(string old, string replacement, string fault) =>
        Assert.Contains(fault, Assert.Single(Check(Day.With(old, replacement), Planned).Faults), StringComparison.Ordinal);

    [Theory]
    [InlineData("80, \"quantity\": 1", "80, \"quantity\": 2", "Batch 1 makes 2 of \"rye\", but its orders take 1")]
    [InlineData("\"start\": 147", "\"start\": 147.5", "through its cooling until 170.5")]
    [InlineData("\"line\": 3", "\"line\": 0", "Batch 3 is made on line 0")]
    [InlineData("\"batch\": 1, ", "", "names no batch for \"rye\"")]
    [InlineData("\"batch\": 1,", "\"batch\": 9,", "takes \"rye\" from batch 9, which the plan does not have")]
    [InlineData("\"batch\": 1,", "\"batch\": 2,", "takes \"rye\" from batch 2, which is of \"rolls\"")]
    [InlineData("\"id\": 3", "\"id\": 2", "Batch 2 is listed more than once")]
    [InlineData("\"product\": \"rye\", \"line\"", "\"product\": \"rusks\", \"line\"", "is stock and has no batch")]
    public void A_faulty_plan_is_refused_with_its_cause(string old, string replacement, string fault) =>
        Assert.Contains(
            Check(Day, Planned.With(old, replacement)).Faults, each => each.Contains(fault, StringComparison.Ordinal));

    // B's rolls are started at 147, end at 160, leave at 175, and are handed over at 184.
    [Theory]
    [InlineData("production-start", 37)]
    [InlineData("production-end", 24)]
    [InlineData("batch-end", 24)]
    [InlineData("departure", 9)]
    public void Goods_age_from_the_moment_that_the_day_names(string ageFrom, int oldest)
    {
        bool Keeps(int life) => Check(Day.With("production-end", ageFrom).With("Life\": 60", $"Life\": {life}"), Planned).IsValid;

        Assert.Equal((true, false), (Keeps(oldest), Keeps(oldest - 1)));
    }

    [Theory]
    [InlineData("\"rusks\", \"quantity\"", "\"ruks\", \"quantity\"",
        "$.customers[1].items[1].product: There is no product \"ruks\". Did you mean \"rusks\"?")]
    [InlineData("\"quantity\": 5", "\"quantity\": 2.5", "$.customers[0].items[0].quantity: This must be a whole number")]
    [InlineData("[\"deck\"]", "[\"dekc\"]", "There is no line \"dekc\". Did you mean \"deck\"?")]
    [InlineData("\"to\": \"wheat\"", "\"to\": \"rolls\"", "There is no family \"rolls\"")]
    [InlineData("\"name\": \"rusks\"", "\"name\": \"rye\"", "$.products[2].name")]
    [InlineData("\"release\": 100", "\"processingTime\": 4", "$.customers[1].processingTime")]
    [InlineData("\"cooling\": 40", "\"coolling\": 40", "Did you mean \"cooling\"?")]
    public void A_faulty_day_is_refused_with_its_place(string old, string replacement, string fault) =>
        Assert.Contains(fault, Refusal(() => Read(Day.With(old, replacement), "a.json")), StringComparison.Ordinal);

    [Fact]
    public void An_order_without_a_demand_takes_the_loads_of_its_items() =>
        Assert.Equal(7, Read(Day.With("\"demand\": 7, ", ""), "a.json").Customers[0].Demand[0]);

    private static Verdict Check(string day, string plan) => PlanChecker.Check(Read(day, "a.json"), ReadPlan(plan));
}
