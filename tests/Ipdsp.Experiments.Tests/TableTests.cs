using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

public sealed class TableTests
{
    private static readonly ExperimentPlan TwoByTwo = Plan([Instance("a"), Instance("b")], Method("exact"), Method("ga", 2));

    private static RunRecord Outcome(Run run) => (run.Instance.Name, run.Method.Label, run.Seed) switch
    {
        ("a", "exact", _) => Record(RunStatus.Optimal, 100, 100),
        ("a", _, 1) => Record(RunStatus.Feasible, 100),
        ("a", _, _) => Record(RunStatus.Feasible, 120),
        ("b", "exact", _) => Record(RunStatus.Feasible, 200, 160),
        ("b", _, 1) => Record(RunStatus.Feasible, 240),
        _ => Record(RunStatus.NoSolution),
    };

    [Fact]
    public void The_gap_is_equation_30_on_each_instances_mean_beside_the_runs_without_a_plan()
    {
        var ga = Results(TwoByTwo, Outcome).Gaps.Single(cell => cell.Method == "ga");

        // Against the bounds, 110 / 100 and 240 / 160; against the best plans, 110 / 100 and 240 / 200.
        Assert.Equal((10 + 50) / 2.0, ga.GapToBound!.Value, 1e-9);
        Assert.Equal((10 + 20) / 2.0, ga.GapToBest!.Value, 1e-9);
        Assert.Equal((2, 1, 4, 1), (ga.Instances, ga.InstancesProven, ga.FinishedRuns, ga.RunsWithoutPlan));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    public void Without_a_bound_there_is_no_gap_to_it(double? bound)
    {
        var cell = Results(Plan([Instance("a")], Method("ga")), _ => Record(RunStatus.Feasible, 100, bound)).Gaps.Single();

        Assert.Equal((null, 0, 1), (cell.GapToBound, cell.GapToBest, cell.InstancesWithoutBound));
    }

    [Fact]
    public void The_status_table_counts_the_papers_small_sizes_together_and_its_large_ones_apart()
    {
        int[] sizes = [5, 7, 10, 15, 30, 50];
        var results = Results(
            Plan([.. sizes.Select(n => Instance($"n{n}", n))], Method("m")), _ => Record(RunStatus.Feasible, 1));

        Assert.Equal(
            [("5 to 15", 4), ("30", 1), ("50", 1)],
            results.Statuses.Select(cell => (cell.Size.ToString(), cell[RunStatus.Feasible])));
    }

    [Theory]
    [InlineData(false, "ga,5,1.55,10,4,0,2,0,0,0,0,2,partial")]
    [InlineData(true, "ga,5,1.55,10,4,0,2,0,0,0,2,0,partial")]
    public void Runs_without_a_record_make_the_tables_partial(bool cancelled, string line)
    {
        var results = Results(TwoByTwo, run => run.Instance.Name == "a" ? Outcome(run) : null, cancelled);

        Assert.Equal(TwoByTwo.RunCount, results.Rows.Count);
        Assert.Equal("Partial results: 3 of 6 runs have finished.", results.Warnings.Single());
        Assert.Contains(line, Text(output => ResultCsv.WriteStatuses(results, output)), StringComparison.Ordinal);
        Assert.Contains(
            "ga,5,1.55,10,10,10,0,2,2,2,1,0,0,partial",
            Text(output => ResultCsv.WriteGaps(results, output)),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_record_that_arrives_twice_is_counted_once()
    {
        var collector = new ResultCollector(TwoByTwo);
        foreach (var run in TwoByTwo.Runs.Concat(TwoByTwo.Runs))
        {
            collector.Add(run, Outcome(run));
        }

        var results = collector.Finish();

        Assert.Equal(6, results.Statuses.Sum(cell => cell.Runs));
        Assert.Empty(results.Warnings);
    }

    [Fact]
    public void Mixed_builds_and_machines_are_warned_of()
    {
        var results = Results(
            TwoByTwo, run => Outcome(run) with { Provenance = Machine with { Build = $"b{run.Seed}", Cpu = run.Instance.Name } });

        Assert.Collection(
            results.Warnings,
            warning => Assert.StartsWith("Mixed builds: b1; b2.", warning, StringComparison.Ordinal),
            warning => Assert.StartsWith("Mixed machines: a; b.", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_proof_that_another_run_refutes_is_warned_of_and_not_counted()
    {
        var results = Results(
            TwoByTwo, run => run is { Instance.Name: "a", Seed: 2 } ? Record(RunStatus.Feasible, 99) : Outcome(run));

        Assert.Contains("refutes another's bound or proof on a.", results.Warnings.Single(), StringComparison.Ordinal);
        Assert.Equal(0, results.Gaps[0].InstancesProven);
    }
}
