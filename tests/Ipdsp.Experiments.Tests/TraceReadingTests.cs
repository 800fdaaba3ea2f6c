using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

public sealed class TraceReadingTests
{
    private static IReadOnlyList<RunRow> Rows(RunRecord record) =>
        Results(Plan([Instance("i")], Method("m", 1, 1, 5, 30)), _ => record).Rows;

    [Fact]
    public void Shorter_limits_are_read_off_the_trace()
    {
        var rows = Rows(Record(
            RunStatus.Optimal, 100, 100, 12, new(0.5, null, 60, null), new(2, 120, 60, 3), new(4, 120, 80, 3),
            new(6, 100, 90, 2)));

        Assert.Equal(
            [
                (RunStatus.NoSolution, null, 60, null, 1, null),
                (RunStatus.Feasible, 120, 80, 3, 5, 2),
                (RunStatus.Optimal, 100, 100, 2, 12, 6),
            ],
            rows.Select(row => (row.Status, row.Cost, row.LowerBound, row.Vehicles, row.Seconds, row.SecondsToBest)));
    }

    [Fact]
    public void A_proof_of_infeasibility_counts_only_from_when_it_was_made() => Assert.Equal(
        [RunStatus.NoSolution, RunStatus.Infeasible, RunStatus.Infeasible],
        Rows(Record(RunStatus.Infeasible, seconds: 3)).Select(row => row.Status));

    [Fact]
    public void A_bound_that_meets_the_cost_is_a_proof_before_the_run_ends() =>
        Assert.Equal(
            RunStatus.Optimal, Rows(Record(RunStatus.Optimal, 100, 100, 1.2, new TraceEntry(0.9, 100, 100, 1)))[0].Status);

    [Fact]
    public void The_longest_limit_keeps_a_plan_that_came_a_moment_late()
    {
        var rows = Rows(Record(RunStatus.Feasible, 100, null, 30.02, new TraceEntry(30.01, 100, null, 2)));

        Assert.Equal([null, null, 100], rows.Select(row => row.Cost));
    }

    [Fact]
    public void A_hung_run_is_failed_at_every_limit_and_keeps_its_best_plan()
    {
        var rows =
            Rows(Record(RunStatus.Failed, seconds: 35, trace: new TraceEntry(2, 120, null, 3)) with { Message = "Killed." });

        Assert.All(rows, row => Assert.Equal((RunStatus.Failed, "Killed."), (row.Status, row.Message)));
        Assert.Equal([(null, null), (120, 3), (120, 3)], rows.Select(row => (row.Cost, row.Vehicles)));
    }
}
