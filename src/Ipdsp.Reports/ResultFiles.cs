using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>All the files that an experiment leaves, but for its <see cref="PlanFiles"/> and <see cref="LogFiles"/>.</summary>
public static class ResultFiles
{
    public const string Runs = "runs.csv";

    /// <summary>The status and gap tables as a terminal shows them, and last the ranking of the methods.</summary>
    public const string Text = "tables.txt";

    public const string Page = "report.html";

    /// <summary>Those whose names are known before any run.</summary>
    public static IReadOnlyList<string> Always { get; } =
        [Runs, "status-table.csv", "gap-table.csv", Text, "tables.md", "tables.tex", Page];

    /// <summary>
    /// The CSV files come first, and before any plot is drawn: they are the results, and the rest is a view of them.
    /// </summary>
    public static IEnumerable<ResultFile> Of(ExperimentResults results)
    {
        yield return new(Runs, Utf8("text/csv"), output => ResultCsv.WriteRuns(results, output));
        yield return new("status-table.csv", Utf8("text/csv"), output => ResultCsv.WriteStatuses(results, output));
        yield return new("gap-table.csv", Utf8("text/csv"), output => ResultCsv.WriteGaps(results, output));
        var integration = IntegrationValue.Of(results);
        if (integration is not null)
        {
            yield return new(
                "integration-table.csv", Utf8("text/csv"), output => ResultCsv.WriteIntegration(integration, output));
        }

        var report = new Report(results, integration);
        var ranking = OverviewTables.Ranking(results);
        TextTable[] shown = [.. report.Statuses, .. report.Gaps, .. report.BestKnown, .. report.Integration.Tables, ranking];
        yield return new(Text, Utf8("text/plain"), output => PlainTables.Write(results.Warnings, shown, output));
        yield return new(
            "tables.md", Utf8("text/markdown"), output => MarkdownTables.Write(results.Warnings, report.Tables, output));
        yield return new(
            "tables.tex",
            Utf8("text/x-tex"),
            output => LatexTables.Write(results.Plan.Name, results.Warnings, report.Tables, output));
        foreach (var plot in report.Plots)
        {
            yield return new($"plots/{plot.Name}.svg", "image/svg+xml", output => output.Write(plot.Svg));
        }

        yield return new(Page, Utf8("text/html"), output => output.Write(Html.Render<ReportView, Report>(report)));
    }

    private static string Utf8(string mediaType) => $"{mediaType}; charset=utf-8";
}
