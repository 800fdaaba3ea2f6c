using Ipdsp.Experiments;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Reports.Tests;

public sealed class StudyTests
{
    [Fact]
    public void The_table_of_instances_has_the_lowest_in_bold_and_totals_over_what_all_have_planned()
    {
        var plan = Plan([Instance("i"), Instance("j"), Instance("k")], Method("a", 2), Method("b", 2));
        var results = Results(plan, run => (run.Instance.Name, run.Method.Label, run.Seed) switch
        {
            ("i", "a", var seed) => Record(RunStatus.Feasible, seed == 1 ? 100 : 120, seconds: seed),
            ("i", "b", _) => Record(RunStatus.Feasible, 105),
            ("j", "a", 2) or ("k", "b", _) => Record(RunStatus.NoSolution),
            (_, var label, _) => Record(RunStatus.Feasible, label == "a" ? 50 : 60),
        });

        Assert.Contains(
            """
            | i | **100** | 110 | 10.00 | 1.50 | 105 | **105** | 5.00 | 1.00 |
            | j | **50** | 50 (1) | 0.00 | 1.00 | 60 | **60** | 20.00 | 1.00 |
            | k | **50** | **50** | 0.00 | 1.00 | – | – (2) | – | 1.00 |
            | Total of 2 | **150** | 160 (1) | 5.00 | 2.50 | 165 | **165** | 12.50 | 2.00 |
            | Lowest | 3 | 1 |  |  | 0 | 2 |  |  |
            """.ReplaceLineEndings("\n"),
            Examples.Files(results)["tables.md"]);
    }

    [Fact]
    public void A_table_of_instances_that_must_be_cut_keeps_the_methods_side_by_side()
    {
        var results = Results(
            Plan([Instance("i")], Method("a"), Method("b")), run => Record(RunStatus.Feasible, 100 + run.Index, seconds: 7));

        var parts = InstanceTables.Of(results)[0].Parts(part => part.Columns.Count <= 5).ToList();

        Assert.Equal([new("a", "Gap (%)"), new("b", "Gap (%)"), new("a", "Time (s)")], parts[1].Columns.Skip(1).Take(3));
        Assert.Equal(["i", "0.00", "1.00", "7.00", "7.00"], parts[1].Rows[0].Select(cell => cell.Text));
    }

    [Fact]
    public void Methods_for_different_models_have_a_table_each()
    {
        var plan =
            Plan([Instance("i"), Instance("d") with { IsDay = true }], Method("both"), Method("paper") with { OnDays = false });

        var tables = InstanceTables.Of(Results(plan, _ => Record(RunStatus.Feasible, 1)));

        Assert.Equal([("i", 9), ("d", 5)], tables.Select(table => (table.Rows[0][0].Text, table.Columns.Count)));
    }

    [Fact]
    public void A_study_has_a_table_and_a_plot_for_each_factor_and_for_the_value_of_integration()
    {
        var files = Examples.Files(Examples.Study());

        Assert.Superset(
            new HashSet<string> { "plots/value-of-integration.svg", "plots/factor-1-cost.svg", "plots/factor-2-gap.svg" },
            files.Keys.ToHashSet());
        Assert.Matches(@"\| shelfLife 2h \| 30 \| 0 \| 20\.\d\d \| (19|20)\.\d\d to 20\.\d\d \| 30 \|", files["tables.md"]);
        Assert.Matches(@"(?s)### By population\n\n\| population \| ga: Cost .*\n\| 300 \| 12,0\d\d", files["tables.md"]);
        Assert.Contains("\nroute-first,,30,0,", files["integration-table.csv"]);
    }

    [Fact]
    public void A_trend_has_each_night_s_figures_and_marks_the_changes_of_build()
    {
        var trend = Examples.Nights();

        Assert.Equal([11, 21], trend.BuildChanges().Select(night => night.Date.Day));
        Assert.Equal(new(0, 0, 2, 2, 50), trend.Of(trend.Nights[10], "exact"));
        Assert.Equal((3, 0),
            (Math.Round(trend.Of(trend.Nights[29], "exact")!.Gap!.Value, 9), trend.Of(trend.Nights[29], "exact")!.Proofs));
        Assert.Null(trend.Of(trend.Nights[4], "exact"));
        Assert.Contains("2: 1.0.2", TrendPage.Render(trend));
        Assert.DoesNotContain("<script>", TrendPage.Render(trend));
    }
}
