using System.Text;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

/// <summary>The fixtures are as version 0.1 wrote them, and every later version must open them. Never rewrite one.</summary>
public sealed class StoredFormatTests
{
    private static readonly ExperimentPlan StoredPlan = ExperimentPlan.FromJson(File.ReadAllBytes(Fixture("experiment-1.json")));
    private static readonly RunRecord StoredRecord = RunRecord.FromJson(File.ReadAllBytes(Fixture("run-1.json")));

    [Fact]
    public void A_stored_record_opens()
    {
        Assert.Equal(
            (RunStatus.Optimal, 322, 322, 0.04),
            (StoredRecord.Status, StoredRecord.Cost, StoredRecord.LowerBound, StoredRecord.Seconds));
        Assert.Equal([new(0.01, null, 250, null), new(0.03, 322, 300, 1)], StoredRecord.Trace);
        Assert.Equal([["A", "Café"]], StoredRecord.Routes!);
        Assert.Equal(new Provenance("0.1.0+1a2b", "9.15.6755", "Example CPU", 0.3, 0.25, 61_000_000, 2), StoredRecord.Provenance);
    }

    [Fact]
    public void A_stored_record_of_a_day_keeps_its_whole_plan_and_counts_vehicles_not_trips()
    {
        var record = RunRecord.FromJson(RunRecord.FromJson(File.ReadAllBytes(Fixture("run-1-day.json"))).ToJson());

        Assert.Equal(11, record.DayPlan!.Value.GetProperty("routes")[1].GetProperty("departure").GetDouble());
        Assert.Equal(1, Results(Plan([Instance("day")], Method("search")), _ => record).Rows.Single().Vehicles);
    }

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        Assert.Equivalent(StoredRecord, RunRecord.FromJson(StoredRecord.ToJson()), strict: true);
        Assert.Equal(
            StoredPlan.Runs.Select(run => run.Key), ExperimentPlan.FromJson(StoredPlan.ToJson()).Runs.Select(run => run.Key));
    }

    [Fact]
    public void A_stored_plan_opens_with_the_same_runs_under_the_same_keys()
    {
        Assert.Equal(
            [("lbbd", 7, 60), ("ga-large", 7, 30), ("ga-large", 8, 30)],
            StoredPlan.Runs.Select(run => (run.Method.Label, run.Seed, run.TimeLimit)));

        // The first half of the SHA-256 of ["c0ffee","ga",[["population","1000"]],null,8,30,"0.1.0"].
        Assert.Equal("42a19aacefd520bc4600a29e2cbad276", StoredPlan.RunAt(2).Key);
    }

    [Fact]
    public void A_key_follows_what_decides_the_outcome_and_nothing_else()
    {
        var run = StoredPlan.RunAt(1);
        Run[] others =
        [
            run with { Seed = 9 }, run with { Build = "0.2.0" }, run with { Instance = run.Instance with { Hash = "beef" } },
            run with { Method = run.Method with { Name = "search" } }, run with { Method = run.Method with { Iterations = 5 } },
            run with { Method = run.Method with { TimeLimits = [31] } },
            run with { Method = run.Method with { Parameters = new Dictionary<string, string>() } },
        ];

        Assert.DoesNotContain(run.Key, others.Select(other => other.Key));
        Assert.Equal(
            run.Key,
            (run with { Index = 5, Method = run.Method with { Label = "x", Repetitions = 9, TimeLimits = [1, 2, 30] } }).Key);
    }

    [Theory]
    [InlineData("""{ "format": "ipdsp-run/2" }""", "this version reads \"ipdsp-run/1\"")]
    [InlineData("""{ "format": "ipdsp-run/1" }""", "damaged")]
    [InlineData("""{ "format": "ipdsp-r""", "damaged")]
    [InlineData("null", "damaged")]
    public void A_damaged_or_newer_record_is_refused(string json, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InvalidDataException>(() => RunRecord.FromJson(Encoding.UTF8.GetBytes(json))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_huge_message_is_cut_between_characters()
    {
        var record = StoredRecord with { Message = "x" + string.Concat(Enumerable.Repeat("🥐", 500_000)) };

        Assert.EndsWith("🥐 [cut]", RunRecord.FromJson(record.ToJson()).Message, StringComparison.Ordinal);
        Assert.InRange(record.Message.Length, 1900, 2000);
    }
}
