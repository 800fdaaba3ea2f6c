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
        yield return File(Runs, "csv", output => ResultCsv.WriteRuns(results, output));
        yield return File("status-table.csv", "csv", output => ResultCsv.WriteStatuses(results, output));
        yield return File("gap-table.csv", "csv", output => ResultCsv.WriteGaps(results, output));
        var integration = IntegrationValue.Of(results);
        if (integration is not null)
        {
            yield return File("integration-table.csv", "csv", output => ResultCsv.WriteIntegration(integration, output));
        }

        var pages = PlanFiles.Of(results).Where(plan => plan.Files.HasPage)
            .Select(plan => (plan.Best.Run.Instance.Name, $"{plan.Files.Stem}.html"));
        var report = new Report(results, integration, pages);
        var (warnings, ranking) = (results.Warnings, OverviewTables.Ranking(results));
        TextTable[] shown =
            [.. report.Statuses, .. report.Gaps, .. report.BestKnown.Tables, .. report.Integration.Tables, ranking];
        yield return File(Text, "plain", output => PlainTables.Write(warnings, shown, output));
        yield return File("tables.md", "markdown", output => MarkdownTables.Write(warnings, report.Tables, output));
        yield return File("tables.tex", "x-tex", output => LatexTables.Write(results.Plan.Name, warnings, report.Tables, output));
        foreach (var plot in report.Plots)
        {
            yield return new($"plots/{plot.Name}.svg", "image/svg+xml", output => output.Write(plot.Svg));
        }

        yield return File(Page, "html", output => output.Write(Html.Render<ReportView, Report>(report)));
    }

    private static ResultFile File(string name, string kind, Action<TextWriter> write) =>
        new(name, $"text/{kind}; charset=utf-8", write);
}
