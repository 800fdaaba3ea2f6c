namespace Ipdsp.Reports;

/// <summary>The paper's Figures 8, 10 and 11: a method's repetitions as boxes, by time limit and group.</summary>
internal static class SpreadPlots
{
    // More of any of these would crowd the page or a plot; runs.csv has every run.
    private const int MostPlots = 12;
    private const int MostLimits = 8;
    private const int MostGroups = 6;
    private const int MostOutliers = 25;

    /// <summary>One for each repeated method and size class, the largest sizes first; with no repeated method, for all.</summary>
    public static IReadOnlyList<Plot> Of(ExperimentResults results)
    {
        var methods = results.Plan.Methods;
        var repeated = methods.Where(method => method.Repetitions > 1 || methods.All(other => other.Repetitions == 1)).ToList();
        var classes = results.Sizes;
        var rows = results.Rows.Where(row => row.IsFinished).ToLookup(row => (row.Method, classes[row.Instance.Customers]));
        return
        [
            .. classes.Values.Distinct().OrderByDescending(size => size.Least)
                .SelectMany(size => repeated.Select(method => (Size: size, Method: method, Rows: rows[(method.Label, size)])))
                .Where(plot => plot.Rows.Any(row => results.GapToBest(row) is not null))
                .Take(MostPlots)
                .Select((plot, index) => Of(results, index + 1, plot.Method, plot.Size, [.. plot.Rows])),
        ];
    }

    private static Plot Of(ExperimentResults results, int number, MethodEntry method, SizeClass size, RunRow[] rows)
    {
        List<double> limits = [.. method.TimeLimits.TakeLast(MostLimits)];
        var isGrouped = rows.DistinctBy(row => results.Grouping.Of(row.Instance)).Count() <= MostGroups;
        var groups =
            rows.GroupBy(row => isGrouped ? results.Grouping.Of(row.Instance) : null).OrderBy(group => group.Key?.Rank).ToList();
        var limitAxis = Chart.Categories(null, limits.Select(limit => Print.Number(limit)));
        limitAxis.Title = $"Time limit ({results.LimitUnit()})";
        var model = Chart.Of(
            limitAxis, Chart.FromZero("Gap to the best plan (%)", Math.Max(0.1, rows.Max(results.GapToBest) ?? 0)));
        var slot = Math.Min(0.8 / groups.Count, 0.12 * limits.Count);
        model.With(groups.Select((runs, series) => new BoxPlotSeries
        {
            Title = runs.Key is null ? "All instances" : results.Grouping.Label(runs.Key),
            Stroke = Palette.Colour(series),
            Fill = Palette.Tint(series),
            StrokeThickness = 1.3,
            MedianThickness = 2,
            BoxWidth = slot * 0.75,
            OutlierSize = 2,
            Items =
            [
                .. from limit in limits.Index()
                   let gaps = runs.Where(row => row.StatedLimit == limit.Item).Select(results.GapToBest).OfType<double>().ToList()
                   where gaps.Count > 0
                   select Box(limit.Index + ((series - ((groups.Count - 1) / 2.0)) * slot), BoxSummary.Of(gaps)),
            ],
        }));
        var withoutPlan = rows.Count(row => row.StatedLimit == limits[0] && row.Cost is null);
        var omitted = withoutPlan > 0 ? $" ({Prose.Count(withoutPlan, "run")} without a plan at {results.Limit(limits[0])})" : "";
        return Plot.Of(Invariant($"spread-{number}"), $"{method.Label}, {size} customers{omitted}", model);
    }

    private static BoxPlotItem Box(double position, BoxSummary box)
    {
        double[] outliers = [.. box.Outliers.Distinct().Reverse()];
        var stride = (outliers.Length / MostOutliers) + 1;
        return new BoxPlotItem(position, box.LowerWhisker, box.LowerQuartile, box.Median, box.UpperQuartile, box.UpperWhisker)
        {
            Outliers = [.. outliers.Where((_, index) => index % stride == 0)],
        };
    }
}
