using System.Globalization;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

/// <summary>The expected values are the output of R 4.2.2 for Fixtures/statistics.R.</summary>
public sealed class StatisticsTests
{
    public static TheoryData<double[], double[]> FromR(string kind)
    {
        var examples = new TheoryData<double[], double[]>();
        var lines = File.ReadLines(Fixture("statistics.txt")).Select(line => line.Split(" | "));
        foreach (var parts in lines.Where(parts => parts[0] == kind))
        {
            examples.Add(Numbers(parts[1]), Numbers(parts[2]));
        }

        return examples;

        static double[] Numbers(string text) =>
            [.. text.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
    }

    [Theory]
    [MemberData(nameof(FromR), "wilcoxon")]
    public void The_signed_rank_test_agrees_with_R(double[] differences, double[] expected)
    {
        var test = SignedRankTest.Of(differences);

        Assert.Equal(expected[0], test.V);
        Assert.Equal(1, test.P / expected[1], 1e-9);
    }

    [Theory]
    [MemberData(nameof(FromR), "holm")]
    public void Holms_correction_agrees_with_R(double[] p, double[] expected) =>
        Assert.Equal(expected, Holm.Adjust(p), (a, b) => Math.Abs(a - b) < 1e-12);

    [Theory]
    [MemberData(nameof(FromR), "box")]
    public void A_box_agrees_with_R(double[] values, double[] expected)
    {
        var box = BoxSummary.Of(values);

        double[] found =
            [box.LowerWhisker, box.LowerQuartile, box.Median, box.UpperQuartile, box.UpperWhisker, box.Outliers.Count];
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [MemberData(nameof(FromR), "friedman")]
    public void Friedmans_test_agrees_with_R(double[] given, double[] expected)
    {
        var test = FriedmanTest.Of<double>([.. given[1..].Chunk((int)given[0])]);

        double[] found = [test.ChiSquared, test.P, .. test.MeanRanks];
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) <= 1e-9 * a);
    }

    [Theory]
    [MemberData(nameof(FromR), "interval")]
    public void An_interval_agrees_with_R(double[] values, double[] expected)
    {
        var interval = MeanInterval.Of(values);

        Assert.Equal(
            expected, [interval.Mean!.Value, interval.From!.Value, interval.To!.Value], (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [MemberData(nameof(FromR), "target")]
    public void The_times_to_a_target_agree_with_R(double[] seconds, double[] expected)
    {
        var plan = Plan([Instance("i") with { Listed = new(100) }], Method("a", seconds.Length)) with { Targets = [1] };
        var results = Results(plan, run => seconds[run.Index] is < 1e300 and var time
            ? Record(RunStatus.Feasible, 100.5, null, 10, new(time / 2, 101.1, null, 1), new(time, 101, null, 1),
                new(9, 100.5, null, 1))
            : Record(RunStatus.Feasible, 101.1));

        var times = Assert.Single(TimeToTarget.All(results));

        Assert.Equal(expected, Enumerable.Range(1, 4).Select(quarter => Math.Min(1e300, times.Quantile(quarter / 4.0))));
    }

    [Fact]
    public void A_method_without_a_plan_ranks_last_and_equal_costs_share_their_ranks()
    {
        var plan = Plan([Instance("i", 1), Instance("j", 2), Instance("none", 3)], Method("a"), Method("b"), Method("c"));
        var results = Results(plan, run => (run.Method.Label, run.Instance.Name) switch
        {
            ("a", "j") or (_, "none") => Record(RunStatus.NoSolution),
            ("c", _) => Record(RunStatus.Feasible, 200),
            _ => Record(RunStatus.Feasible, 100 + (1e-13 * run.Index)),
        });

        var test = Assert.Single(MethodRanks.All(results)).Test;

        Assert.Equal([(1.5 + 3) / 2, (1.5 + 1) / 2, (3.0 + 2) / 2], test.MeanRanks);
    }

    [Fact]
    public void The_value_of_integration_is_over_the_instances_on_which_both_have_a_plan()
    {
        InstanceInfo[] instances = [Instance("i"), Instance("j"), Instance("lost"), Instance("hard"), Instance("long", nsl: 10)];
        var plan = Plan(instances, Method("poor"), Method("good"), Method("plant") with { Name = "produce-first" });
        var results = Results(plan, run => (run.Method.Label, run.Instance.Name) switch
        {
            ("plant", "lost") or (not "plant", "hard") => Record(RunStatus.NoSolution),
            ("plant", var name) => Record(RunStatus.Feasible, name switch { "i" => 200, "j" => 125, _ => 80 }),
            (var label, _) => Record(RunStatus.Feasible, label == "good" ? 100 : 110),
        });

        var cells = IntegrationValue.Of(results)!.Cells;

        // Savings of 50% and 20%, and one of -25%.
        Assert.Equal(
            [(1.55, 2, 1, 35), (10, 1, 0, -25), (null, 3, 1, 15)],
            cells.Select(cell => (cell.Group?.Nsl, cell.Pairs, cell.WithoutPlan, Math.Round(cell.Saving.Mean!.Value, 9))));
        Assert.Null(IntegrationValue.Of(Results(Plan(instances, Method("alone")), _ => null)));
    }

    [Fact]
    public void Pairs_that_are_all_equal_are_no_evidence() =>
        Assert.Equal(new SignedRankTest(3, 0, 0, 0, 1), SignedRankTest.Of([0, 0, 0]));

    [Fact]
    public void Methods_are_paired_on_the_instances_where_both_have_a_plan()
    {
        var plan = Plan([.. Enumerable.Range(1, 9).Select(n => Instance($"i{n}", n))], Method("a"), Method("b"), Method("c"));
        var results = Results(plan, run => (run.Method.Label, run.Instance.Customers) switch
        {
            ("b", 9) => Record(RunStatus.NoSolution),
            ("b", var n) => Record(RunStatus.Feasible, 100 + n),
            ("c", _) => Record(RunStatus.Feasible, 100 + 1e-13),
            _ => Record(RunStatus.Feasible, 100),
        });

        var duels = PairwiseTest.All(results.Rows, results.Best);

        // Eight wins of eight have p = 2 / 2^8, and are the least of three p-values.
        Assert.Equal((8, 1, 3 * 2.0 / 256, "a"), (duels[0].Test.Pairs, duels[0].LeftOut, duels[0].AdjustedP, duels[0].Winner));
        Assert.Equal((9, 1, null), (duels[1].Test.Pairs, duels[1].AdjustedP, duels[1].Winner));
        Assert.Equal("c", duels[2].Winner);
    }

    [Fact]
    public void A_method_that_misses_the_best_cost_never_gets_there()
    {
        var plan = Plan([Instance("i")], Method("quick"), Method("slow", 3), Method("poor"));
        var results = Results(plan, run => run.Method.Label switch
        {
            "quick" => Record(RunStatus.Feasible, 100, seconds: 0.5),
            "slow" => Record(RunStatus.Feasible, run.Seed == 3 ? 101 : 100, seconds: run.Seed),
            _ => Record(RunStatus.Feasible, 101, seconds: 0.1),
        });

        var times = TimeToBest.All(results);

        Assert.Equal(new TimeToBest("slow", "i", 1, 2, double.PositiveInfinity), times[1]);
        Assert.Equal([1, 4, double.PositiveInfinity], TimeToBest.PerformanceRatios(times).Select(method => method.Single()));
    }

    [Fact]
    public void A_convergence_curve_starts_when_most_runs_have_a_plan()
    {
        double[] firstPlan = [0.01, 0.1, 10];
        var results = Results(Plan([Instance("i")], Method("a", 3)), run => Record(
            RunStatus.Feasible, 100, 90, 10, new TraceEntry(firstPlan[run.Seed - 1], 110 + run.Seed, 50, 1)));

        var curves = Convergence.Of(results.Progress, results.Best);

        Assert.Equal((0.1, 12), (Math.Round(curves.Cost[0].Seconds, 9), curves.Cost[0].Percent));
        Assert.Equal((0, 50, 10), (curves.Cost[^1].Percent, curves.Bound[0].Percent, curves.Bound[^1].Percent));
    }
}
