using Ipdsp.Experiments;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Ipdsp.Reports;

/// <summary>The value of integration, group by group, with its intervals.</summary>
internal static class IntegrationSection
{
    private const int MostGroupsDrawn = 30;

    private const string Caption =
        "The saving is 1 - joint cost / sequential cost, from the mean costs on one instance at each method's longest limit. "
        + "The joint cost is that of the best joint method there. Its mean is over the pairs, the instances on which both have a "
        + "plan, with Student's 95% interval; a grid's variants of one instance count as one. No plan counts the instances on "
        + "which the sequential method alone has none.";

    public static Section Of(ExperimentResults results, IntegrationValue? value)
    {
        if (value is null)
        {
            return Section.None;
        }

        var methods = value.Cells.GroupBy(cell => cell.Method, (_, cells) => cells.ToArray()).ToList();
        var hasPairs = value.Cells.Any(cell => cell.Saving.Count > 0);
        return new([Table(results, value.Grouping, methods)], hasPairs ? [Draw(value.Grouping, methods)] : []);
    }

    private static TextTable Table(ExperimentResults results, Grouping grouping, List<IntegrationValue.Cell[]> methods)
    {
        string[] headings = ["Pairs", "No plan", "Saving (%)", "95% interval"];
        var rows = methods[0].Index().Where(row => row.Item.Group is null || grouping.Groups.Count > 1);
        return new(
            results.Titled("The value of integration"),
            Caption,
            [new("Instances", IsText: true), .. Column.Under(methods.Select(cells => cells[0].Method), headings)],
            [
                .. rows.Select(IReadOnlyList<Cell> (row) =>
                    [Label(grouping, row.Item), .. methods.SelectMany(cells => Cells(cells[row.Index]))]),
            ])
        { Key = ["integration"], Totals = 1 };
    }

    private static string Label(Grouping grouping, IntegrationValue.Cell cell) =>
        cell.Group is null ? "All" : grouping.Label(cell.Group);

    private static Cell[] Cells(IntegrationValue.Cell cell) =>
    [
        Print.Number(cell.Pairs), Print.Number(cell.WithoutPlan), Print.TwoDecimals(cell.Saving.Mean),
        cell.Saving.From is null ? Print.None : $"{Print.TwoDecimals(cell.Saving.From)} to {Print.TwoDecimals(cell.Saving.To)}",
    ];

    private static Plot Draw(Grouping grouping, List<IntegrationValue.Cell[]> all)
    {
        // Drawn from the bottom up. Past so many groups, only the row of all instances is.
        var rows = grouping.Groups.Count is > 1 and <= MostGroupsDrawn ? 0..^1 : ^1..;
        List<IntegrationValue.Cell[]> methods =
            [.. all.Take(Palette.Count).Select(cells => Enumerable.Reverse(cells[rows]).ToArray())];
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
                Array.ForEach([interval, mark], model.Series.Add);
            }
        }

        var (rowHeight, labels) = (14 + (8 * methods.Count), methods.Select(cells => cells[0].Method));
        var height = Chart.HeightWith(labels, plotArea: rowHeight * Math.Max(3, methods[0].Length));
        return Plot.Of("value-of-integration", "What planning together saves, with 95% intervals", model, height);
    }
}
