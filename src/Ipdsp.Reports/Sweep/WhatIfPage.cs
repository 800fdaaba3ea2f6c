using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Ipdsp.Reports;

/// <summary>Cost, vehicles and left-out orders against what was varied, as a page, a plot or a table.</summary>
public static class WhatIfPage
{
    public const string Note = "A row has a cost only if it serves every order that has to be served.";

    public static string Render(WhatIfResult result) => Html.Render<WhatIfView, WhatIfResult>(result);

    public static string Svg(WhatIfResult result) => Draw(result, 720).Svg;

    public static TextTable Table(WhatIfResult result)
    {
        var (variation, points) = (result.Variation, result.Points);
        var today = points.FirstOrDefault(point => point.Value == variation.Today)?.Cost;
        return points.ToTable()
            .Add(variation.Heading, point => new(variation.Show(point.Value), IsBest: point.Value == variation.Today))
            .TwoDecimals(Print.CostHeading(result.Day), point => point.Cost)
            .If(today is not null, table => table.TwoDecimals("Against today", point => point.Cost - today))
            .Number("Vehicles", point => point.Vehicles)
            .Number("Left out", point => point.LeftOut)
            .If(points.Any(point => point.Skipped > 0), table => table.Number("Skipped", point => point.Skipped))
            .Text("Plan", point => point.Status switch
            {
                PlanStatus.Optimal => "optimal",
                PlanStatus.Feasible => "best found",
                PlanStatus.Infeasible => "none serves all",
                _ => "none found that serves all",
            } + (point.Value == variation.Today ? " (today)" : ""))
            .Build();
    }

    /// <summary>Three panels on one axis.</summary>
    internal static Plot Draw(WhatIfResult result, int width)
    {
        var (variation, points) = (result.Variation, result.Points);
        var (least, most) = (points[0].Value, points[^1].Value);
        var margin = most > least ? 0.04 * (most - least) : 1;
        var values = new LinearAxis
        {
            Title = Chart.Label(variation.Heading, 50),
            Minimum = least - margin,
            Maximum = most + margin,
            MinimumMajorStep = variation.IsWhole ? 1 : 0,
            LabelFormatter = value => variation.Show(Math.Round(value, 6)),
        };
        (string Title, double From, double To, Func<WhatIfPoint, double?> Figure)[] panels =
        [
            (Chart.Label(Print.CostHeading(result.Day)), 0.54, 1, point => point.Cost),
            ("Vehicles", 0.27, 0.48, point => point.Vehicles),
            ("Left out", 0, 0.21, point => point.LeftOut),
        ];
        var axes = Array.ConvertAll(panels, panel =>
        {
            var axis = Chart.FromZero(panel.Title, 1.1 * Math.Max(1, points.Max(panel.Figure) ?? 0),
                leastStep: panel.To < 1 ? 1 : 0);
            (axis.Key, axis.StartPosition, axis.EndPosition, axis.IntervalLength) = ($"{panel.From}", panel.From, panel.To, 30);
            return axis;
        });
        var model = Chart.Of(values, axes);
        foreach (var (index, panel) in panels.Index())
        {
            var line = Chart.MarkedLine(index, null, points.Select(point => (point.Value, panel.Figure(point))));
            (line.YAxisKey, line.Dashes) = (axes[index].Key, null);
            model.With(line);
            if (variation.Today is { } today)
            {
                var guide = Chart.Guide(LineAnnotationType.Vertical, today);
                (guide.YAxisKey, guide.Text, guide.TextLinePosition) = (axes[index].Key, index == 0 ? "Today" : null, 0.3);
                guide.TextPadding = 5;
                model.Annotations.Add(guide);
            }
        }

        return Plot.Of($"what-if-{width}", "Cost, vehicles and orders left out", model, 520, width);
    }
}
