using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

public sealed class ComparisonTests
{
    private static readonly RunRecord Proof = Record(RunStatus.Optimal, 100, 100, 1, new TraceEntry(0.5, 100, 90, 2));

    private static RunRecord Timed(double cost, double found = 1) =>
        Record(RunStatus.Feasible, cost, null, 10, new TraceEntry(found, cost, null, 2));

    private static IReadOnlyList<RunRow> Rows(Func<Run, RunRecord?> record, int repetitions = 1, int instances = 1) =>
        Results(Plan([.. Enumerable.Range(0, instances).Select(n => Instance($"i{n}"))], Method("m", repetitions)), record).Rows;

    private static Comparison Compare(RunRecord old, RunRecord @new) => Comparison.Of(Rows(_ => old), Rows(_ => @new));

    private static Finding Found(RunRecord old, RunRecord @new) => Compare(old, @new).Judgement.Finding;

    [Theory]
    [InlineData("lost proof (1 of 1, now 0 of 1)", "new proof")]
    [InlineData("lost plan (1 of 1, now 0 of 1)", "new plan")]
    [InlineData("new failure (0 of 1, now 1 of 1)", "fewer failures")]
    [InlineData("higher cost (100, now 100.01)", "lower cost")]
    [InlineData("slower (1 s, now 4 s)", "faster")]
    [InlineData("more memory (50 MB, now 400 MB)", "less memory")]
    public void A_worsening_is_a_regression_and_its_reverse_an_improvement(string worse, string better)
    {
        var worsened = better switch
        {
            "new proof" => Timed(100),
            "new plan" => Record(RunStatus.NoSolution, seconds: 10),
            "fewer failures" => Record(RunStatus.Failed),
            "lower cost" => Record(RunStatus.Optimal, 100.01, 100.01),
            "less memory" => Proof with { Provenance = Machine with { PeakMemoryBytes = 400_000_000 } },
            _ => Proof with { Seconds = 4 },
        };

        var (forth, back) = (Compare(Proof, worsened), Compare(worsened, Proof));

        Assert.Equal(Finding.Regression, forth.Judgement.Finding);
        Assert.Contains($"  m on i0 at 10 s: {worse}\n", forth.ToText(), StringComparison.Ordinal);
        Assert.Equal(better == "lower cost", back.Changes.Any(change => change.IsWorse));
        Assert.Contains(back.Changes, change => change.Description.StartsWith(better, StringComparison.Ordinal));
    }

    [Fact]
    public void A_proof_that_only_just_made_the_limit_may_be_lost() =>
        Assert.Empty(Compare(Proof with { Seconds = 9 }, Timed(100)).Changes);

    [Fact]
    public void Losing_plans_that_came_late_is_not_hidden_by_the_runs_that_were_judged()
    {
        var old = Rows(run => Timed(100, found: run.Index == 0 ? 9 : 1), instances: 30);

        foreach (var worse in new[] { Record(RunStatus.NoSolution, seconds: 10), Timed(200) })
        {
            var comparison = Comparison.Of(old, Rows(run => run.Index == 0 ? worse : Timed(100), instances: 30));

            Assert.Equal(Finding.Undecided, comparison.Judgement.Finding);
            Assert.Equal("i0", comparison.Changes.Single().Instance);
        }
    }

    [Fact]
    public void A_large_gain_on_one_instance_does_not_hide_a_doubling_on_another()
    {
        var comparison = Comparison.Of(
            Rows(_ => Timed(100), instances: 30),
            Rows(run => Timed(run.Index switch { 0 => 200, 1 => 40, _ => 100 }), instances: 30));

        Assert.Equal(Finding.Undecided, comparison.Judgement.Finding);
        Assert.Equal("i0", comparison.Changes.Single(change => change.IsWorse).Instance);
    }

    [Fact]
    public void A_plan_that_refutes_a_proof_is_no_improvement()
    {
        Assert.Equal(Finding.Undecided, Found(Proof, Record(RunStatus.Optimal, 90, 90)));
        Assert.Equal(Finding.Undecided, Found(Record(RunStatus.Infeasible), Proof));
        Assert.Equal(Finding.NoRegression, Found(Proof, Proof));
    }

    [Fact]
    public void Runs_that_did_not_finish_leave_it_undecided() => Assert.Equal(
        "Undecided: 2 runs of the new result did not finish.",
        Comparison.Of(Rows(_ => Proof, instances: 3), Rows(run => run.Index == 0 ? Proof : null, instances: 3)).Judgement.Text);

    [Fact]
    public void A_cost_that_came_late_may_be_missed_but_not_the_one_from_halfway()
    {
        var improving = Record(RunStatus.Feasible, 100, null, 10, new(1, 120, null, 2), new(9, 100, null, 2));

        Assert.Equal(Finding.NoRegression, Found(improving, Timed(102)));
        Assert.Equal(Finding.Undecided, Found(improving, Timed(120)));
        Assert.Equal(Finding.Regression, Found(improving, Timed(125)));
    }

    [Theory]
    [InlineData("Test CPU", Finding.Regression)]
    [InlineData("Older CPU", Finding.Undecided)]
    public void Improving_late_hides_no_rise_all_along_unless_the_machine_is_another(string cpu, Finding finding)
    {
        static RunRecord Improving(double factor) =>
            Record(RunStatus.Feasible, 100 * factor, null, 10, new(1, 120 * factor, null, 2), new(9, 100 * factor, null, 2));

        Assert.Equal(finding, Found(Improving(1), Improving(1.05) with { Provenance = Machine with { Cpu = cpu } }));
    }

    [Fact]
    public void A_bound_that_came_late_may_be_missed_but_not_the_one_from_halfway()
    {
        static RunRecord Bounded(double? early, double? late) =>
            Record(RunStatus.Feasible, 100, late, 10, new(1, 100, early, 2), new(9, 100, late, 2));

        Assert.Equal(Finding.Undecided, Found(Bounded(60, 90), Bounded(60, 60)));
        Assert.Equal("lower bound (90, now 50)", Compare(Bounded(60, 90), Bounded(50, 50)).Changes.Single().Description);
        Assert.Equal("lost bound (1 of 1, now 0 of 1)", Compare(Bounded(60, 90), Timed(100)).Changes.Single().Description);
        Assert.Empty(Compare(Bounded(null, 90), Timed(100)).Changes);
    }

    [Fact]
    public void An_overloaded_machine_is_no_regression_and_shows_nothing()
    {
        var starved = Machine with { WallSeconds = 10, CpuSeconds = 1 };

        Assert.Equal(Finding.NoRegression, Found(Proof, Proof with { Seconds = 8, Provenance = starved }));
        Assert.Equal(Finding.Undecided, Found(Proof, Timed(130) with { Provenance = starved }));
        Assert.Equal(Finding.Undecided, Found(Timed(130) with { Provenance = starved }, Timed(130)));
    }

    [Fact]
    public void A_starved_loss_is_not_hidden_by_the_runs_that_were_judged()
    {
        var starved = Timed(200) with { Provenance = Machine with { WallSeconds = 10, CpuSeconds = 1 } };

        var comparison = Comparison.Of(
            Rows(_ => Timed(100), instances: 3), Rows(run => run.Index == 0 ? starved : Timed(100), instances: 3));

        Assert.Equal(Finding.Undecided, comparison.Judgement.Finding);
        Assert.Contains(
            "(100, now 200), but the new runs had too little of a core", comparison.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void Runs_that_were_cut_short_or_have_no_plan_in_time_show_nothing()
    {
        RunRow[] cutShort = [Rows(_ => Timed(100))[0] with { Marks = RunMarks.CutShort }];
        var late = Record(RunStatus.Feasible, 60, null, 22, new TraceEntry(22, 60, null, 1));

        Assert.Equal(Finding.Undecided, Comparison.Of(cutShort, cutShort).Judgement.Finding);
        Assert.Equal(Finding.Undecided, Found(late, late));
        Assert.Equal(Finding.Regression, Found(Timed(100), late));
    }

    [Fact]
    public void A_failure_is_never_noise_and_its_plan_counts_for_nothing()
    {
        static IReadOnlyList<RunRow> Failing(int runs, double cost = 100) =>
            Rows(run => run.Index < runs ? Record(RunStatus.Failed, cost) : Timed(100), repetitions: 5);

        Assert.Equal(Finding.Regression, Comparison.Of(Failing(1), Failing(2)).Judgement.Finding);
        Assert.Equal(
            "No regression: 0 worse and 0 better, in 4 runs of 1 combination of method, instance and time limit. "
            + "Not judged: 1 run (1 failed).",
            Comparison.Of(Failing(1), Failing(1, cost: 10)).Judgement.Text);
    }

    [Fact]
    public void Failures_with_nothing_to_be_held_to_are_not_hidden_by_the_runs_that_were_judged()
    {
        var good = Rows(_ => Timed(100));
        var failed = Rows(_ => Record(RunStatus.Failed))[0];
        RunRow[] brokenMethod = [.. good, failed with { Method = "other" }];

        Assert.Equal("Undecided: every run of other failed.", Comparison.Of(brokenMethod, brokenMethod).Judgement.Text);
        Assert.Equal(
            Finding.Undecided, Comparison.Of(good, [.. good, failed with { Instance = Instance("new") }]).Judgement.Finding);
    }

    [Fact]
    public void An_overloaded_machine_is_no_excuse_for_losing_what_took_a_moment()
    {
        var starved = Timed(130) with { Provenance = Machine with { WallSeconds = 10, CpuSeconds = 1 } };

        Assert.Equal(Finding.Regression, Found(Timed(100, found: 0.1), starved));
    }

    [Fact]
    public void The_same_seeds_show_a_shift_smaller_than_their_spread() => Assert.Equal(
        Finding.Regression,
        Comparison.Of(Rows(run => Timed(1000 + (50 * run.Seed)), 3), Rows(run => Timed(1020 + (50 * run.Seed)), 3))
            .Judgement.Finding);

    [Fact]
    public void The_chances_agree_with_R()
    {
        // qt(0.99, 4) * sqrt(100 * 2 / 3) is 30.59369731, and
        // fisher.test(matrix(c(25, 5, 12, 18), 2), alternative = "greater") gives p = 0.00059658.
        Assert.Equal(0.01, StandardError.Between([90, 100, 110], [190, 200, 210])!.Value.ChanceOf(30.59369731), 1e-9);
        Assert.True(OutcomeChanges.IsFall(25, 30, 12, 30, level: 0.0005966));
        Assert.False(OutcomeChanges.IsFall(25, 30, 12, 30, level: 0.0005965));
    }

    [Fact]
    public void What_cannot_be_compared_is_noted_and_is_no_regression()
    {
        var old = Rows(_ => Proof, instances: 3);
        var rebuilt = Proof with { Provenance = Machine with { Build = "2.0" } };
        RunRow[] @new = [.. Rows(_ => rebuilt, instances: 2)];
        @new[1] = @new[1] with { Instance = @new[1].Instance with { Hash = "other" }, Cost = 500 };

        var comparison = Comparison.Of(old, @new);

        Assert.StartsWith(
            "No regression: 0 worse and 0 better, in 1 run of", comparison.Judgement.Text, StringComparison.Ordinal);
        Assert.Equal(
            [
                "Not judged: 1 only in the old result.",
                "Not judged: 1 on an instance whose content has changed.",
                "The build was 1.0.0+abc, and is now 2.0.",
            ],
            comparison.Notes);
    }
}
