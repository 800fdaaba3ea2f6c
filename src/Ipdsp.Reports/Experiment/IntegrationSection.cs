namespace Ipdsp.Reports;

/// <summary>The value of integration, group by group, with its intervals.</summary>
internal static class IntegrationSection
{
    private const int MostGroupsDrawn = 30; // More would be taller than a page.

    private const string Caption =
        "The saving is 1 - joint cost / sequential cost, from the mean costs on one instance at each method's longest limit. "
        + "The joint cost is that of the best joint method there. Its mean is over the pairs, the instances on which both have a "
        + "plan, with Student's 95% interval; a grid's variants of one instance count as one. No plan counts the instances on "
        + "which the sequential method alone has none.";

    public static Section Of(ExperimentResults results, IntegrationValue value)
    {
        var (grouping, methods) = (value.Grouping, value.Cells.GroupBy(cell => cell.Method, (_, own) => own.ToArray()).ToList());
        var table = Enumerable.Range(0, methods[0].Length).Skip(grouping.Groups.Count > 1 ? 0 : 1).ToTable()
            .Text("Instances", row => Label(grouping, methods[0][row]))
            .Each(methods, (columns, cells) => columns
                .Number("Pairs", row => cells[row].Pairs, cells[0].Method)
                .Number("No plan", row => cells[row].WithoutPlan, cells[0].Method)
                .TwoDecimals("Saving (%)", row => cells[row].Saving.Mean, cells[0].Method)
                .Add("95% interval", row => Interval(cells[row].Saving), cells[0].Method))
            .Build(results.Titled("The value of integration"), Caption, "integration");
        return new([table with { Totals = 1 }], value.Cells.Any(cell => cell.Saving.Count > 0) ? [Draw(grouping, methods)] : []);
    }

    private static string Label(Grouping grouping, IntegrationValue.Cell cell) =>
        cell.Group is null ? "All" : grouping.Label(cell.Group);

    private static string Interval(MeanInterval saving) =>
        saving.From is null ? Print.None : $"{Print.TwoDecimals(saving.From)} to {Print.TwoDecimals(saving.To)}";

    private static Plot Draw(Grouping grouping, List<IntegrationValue.Cell[]> all)
    {
        // Drawn from the bottom up. Past so many groups, only the row of all instances is.
        var rows = grouping.Groups.Count is > 1 and <= MostGroupsDrawn ? 0..^1 : ^1..;
        var methods = all.Take(Palette.Count).Select(cells => Enumerable.Reverse(cells[rows]).ToArray()).ToList();
        var ends =
            methods.SelectMany(cells => cells).SelectMany(cell => new[] { cell.Saving.From, cell.Saving.Mean, cell.Saving.To });
        var (least, most) = (Math.Min(0, ends.Min() ?? 0), Math.Max(1, ends.Max() ?? 0));
        var margin = 0.04 * (most - least);
        var model = Chart.Of(
            new LinearAxis { Title = "Saving (%)", Minimum = least - margin, Maximum = most + margin, IntervalLength = 40 },
            Chart.Categories(null, methods[0].Select(cell => Label(grouping, cell))));
        model.Annotations.Add(Chart.Guide(LineAnnotationType.Vertical, 0));
        foreach (var (series, cells) in methods.Index())
        {
            var shift = (((methods.Count - 1) / 2.0) - series) * 0.6 / methods.Count;
            foreach (var (row, (_, mean, from, to)) in cells.Select(cell => cell.Saving).Index())
            {
                var (label, at) = (row == 0 ? cells[0].Method : null, row + shift);
                var interval = Chart.Line(series, null, [new(from ?? double.NaN, at), new(to ?? double.NaN, at)]);
                var mark = Chart.MarkedLine(series, label, [(mean ?? double.NaN, at)]);
                interval.Dashes = mark.Dashes = null;
                model.With(interval, mark);
            }
        }

        var height = Plot.HeightWithLegend(model, plotArea: (14 + (8 * methods.Count)) * Math.Max(3, methods[0].Length));
        return Plot.Of("value-of-integration", "What planning together saves, with 95% intervals", model, height);
    }
}
