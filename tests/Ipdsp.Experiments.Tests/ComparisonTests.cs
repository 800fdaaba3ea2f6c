using MathNet.Numerics.Distributions;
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

    [Theory]
    [InlineData("lost proof (1 of 1, now 0 of 1)", "new proof")]
    [InlineData("lost plan (1 of 1, now 0 of 1)", "new plan")]
    [InlineData("new failure (0 of 1, now 1 of 1)", "no longer fails")]
    [InlineData("higher cost (100, now 100.01)", "lower cost")]
    [InlineData("slower (1 s, now 4 s)", "faster")]
    public void A_worsening_is_a_regression_and_its_reverse_an_improvement(string worse, string better)
    {
        var worsened = better switch
        {
            "new proof" => Timed(100),
            "new plan" => Record(RunStatus.NoSolution, seconds: 10),
            "no longer fails" => Record(RunStatus.Failed),
            "lower cost" => Record(RunStatus.Optimal, 100.01, 100.01),
            _ => Proof with { Seconds = 4 },
        };

        var (forth, back) = (Compare(Proof, worsened), Compare(worsened, Proof));

        Assert.True(forth.HasRegression);
        Assert.Contains($"  m on i0 at 10 s: {worse}\n", forth.ToText(), StringComparison.Ordinal);
        Assert.False(back.HasRegression);
        Assert.Contains(back.Changes, change => change.Description.StartsWith(better, StringComparison.Ordinal));
    }

    [Fact]
    public void A_proof_that_only_just_made_the_limit_may_be_lost() =>
        Assert.Empty(Compare(Proof with { Seconds = 9 }, Timed(100)).Changes);

    [Fact]
    public void A_cost_that_came_late_may_be_missed_but_not_the_one_from_halfway()
    {
        var improving = Record(RunStatus.Feasible, 100, null, 10, new(1, 120, null, 2), new(9, 100, null, 2));

        Assert.False(Compare(improving, Timed(120)).HasRegression);
        Assert.True(Compare(improving, Timed(125)).HasRegression);
    }

    [Fact]
    public void An_overloaded_machine_is_no_regression()
    {
        var starved = Machine with { WallSeconds = 10, CpuSeconds = 1 };

        Assert.Empty(Compare(Proof, Proof with { Seconds = 8, Provenance = starved }).Changes);
        var cutShort = Compare(Proof, Timed(130) with { Provenance = starved });
        Assert.Empty(cutShort.Changes);
        Assert.Contains("too little of a core", cutShort.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_overloaded_machine_is_no_excuse_for_losing_what_took_a_moment()
    {
        var starved = Timed(130) with { Provenance = Machine with { WallSeconds = 10, CpuSeconds = 1 } };

        Assert.True(Compare(Timed(100, found: 0.1), starved).HasRegression);
    }

    [Theory]
    [InlineData(1.0, 0)]
    [InlineData(1.02, 20)]
    public void Noisy_repetitions_raise_an_alarm_only_when_they_have_shifted(double shift, int alarms)
    {
        var random = new Random(5);
        IReadOnlyList<RunRow> Night(double factor) =>
            Rows(_ => Timed(factor * Normal.Sample(random, 1000, 20)), repetitions: 5, instances: 30);

        Assert.Equal(alarms, Enumerable.Range(0, 20).Count(_ => Comparison.Of(Night(1), Night(shift)).HasRegression));
    }

    [Fact]
    public void The_same_seeds_show_a_shift_smaller_than_their_spread() => Assert.True(Comparison.Of(
        Rows(run => Timed(1000 + (50 * run.Seed)), 3), Rows(run => Timed(1020 + (50 * run.Seed)), 3)).HasRegression);

    [Fact]
    public void The_margins_agree_with_R()
    {
        // qt(0.99, 4) * sqrt(100 * 2 / 3), and fisher.test(matrix(c(25, 5, 12, 18), 2), alternative = "greater") gives p =
        // 0.00059658.
        Assert.Equal(30.59369731, new Noise(0.01).OfMean([90, 100, 110], [190, 200, 210], paired: false), 1e-5);
        Assert.True(new Noise(0.0005966).IsFall(25, 30, 12, 30));
        Assert.False(new Noise(0.0005965).IsFall(25, 30, 12, 30));
    }

    [Fact]
    public void What_cannot_be_compared_is_noted_and_is_no_regression()
    {
        var old = Rows(_ => Proof, instances: 3);
        var rebuilt = Proof with { Provenance = Machine with { Build = "2.0" } };
        RunRow[] @new = [.. Rows(run => run.Instance.Name == "i2" ? null : rebuilt, instances: 3)];
        @new[1] = @new[1] with { Instance = @new[1].Instance with { Hash = "other" }, Cost = 500 };

        var comparison = Comparison.Of(old, @new);

        Assert.Equal((1, false), (comparison.Compared, comparison.HasRegression));
        Assert.Equal(
            [
                "Not compared: 1 only in the old result.",
                "Not compared: 1 on an instance whose content has changed.",
                "The build was 1.0.0+abc, and is now 2.0.",
            ],
            comparison.Notes);
    }
}
