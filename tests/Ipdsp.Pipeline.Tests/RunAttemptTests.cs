using Ipdsp.Pipeline.Runners;
using Ipdsp.Runner;

namespace Ipdsp.Pipeline.Tests;

public sealed class RunAttemptTests
{
    [Fact]
    public void A_dense_trace_is_thinned_but_stays_exact_at_whole_seconds()
    {
        // A step a millisecond for 100 s, each one cheaper than the last.
        var attempt = new RunAttempt();
        var steps = Enumerable.Range(1, 100_000).Select(step => new RunStep(step / 1e3, 1e6 - step, null, 1));
        attempt.Add(new() { Steps = [.. steps] });

        var trace = attempt.ToRecord("key", attempt: 1).Trace;

        Assert.InRange(trace.Count, 100, 2000);
        Assert.All(
            Enumerable.Range(1, 100),
            second => Assert.Equal(1e6 - (1000 * second), trace.Last(entry => entry.Seconds <= second).Cost));
    }

    [Fact]
    public void A_method_that_throws_keeps_its_plan_but_not_its_bound()
    {
        var attempt = new RunAttempt();
        attempt.Add(new() { Steps = [new(0.1, null, 5, null), new(0.2, 30, 25, 1)], Routes = [["A", "B"]] });
        attempt.Add(new() { End = RunEnd.Failure("It claimed a bound of 25, but a plan costs 20.") });

        var record = attempt.ToRecord("key", attempt: 1);

        Assert.Equal((RunStatus.Failed, 30, null), (record.Status, record.Cost, record.LowerBound));
        Assert.Equal([new TraceEntry(0.2, 30, null, 1)], record.Trace);
        Assert.Equal(["A", "B"], Assert.Single(record.Routes!));
    }

    [Fact]
    public void A_checkpoint_holds_the_plan_and_the_bound_so_far_and_says_that_it_is_one()
    {
        var attempt = new RunAttempt();
        attempt.Add(new() { Steps = [new(0.2, 30, 25, 1)], Routes = [["A", "B"]] });
        var method = new MethodEntry("exact", "exact", 1, [3600], new Dictionary<string, string>());

        var record = attempt.ToCheckpoint(new(0, new("a", "hash", 2, null), method, 1, "build"), attempt: 1);

        Assert.Equal((RunStatus.Feasible, 30, 25), (record.Status, record.Cost, record.LowerBound));
        Assert.Equal(["A", "B"], Assert.Single(record.Routes!));
        Assert.Matches("stopped after .* of 3,600 s", record.Message);
    }

    [Fact]
    public void A_report_that_a_kill_cut_short_is_ignored()
    {
        var line = new RunReport { Routes = [["A"]] }.ToLine().Trim();

        Assert.NotNull(RunReport.FromLine(line));
        Assert.Null(RunReport.FromLine(line[..^5]));
    }
}
