using OxyPlot.Legends;

namespace Ipdsp.Reports;

/// <summary>The look that all our plots share.</summary>
internal static class Chart
{
    public const int LongestLabel = 28; // More would leave a legend no room for a second entry.

    private const int MostSteps = 200; // More would swell the page, and not be seen.

    public static PlotModel Of(Axis horizontal, params Axis[] verticals)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 12.5,
            TextColor = Palette.Ink,
            PlotAreaBorderColor = Palette.Muted,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(5, 8, 20, 8),
            Axes = { Styled(horizontal, AxisPosition.Bottom) },
        };
        Array.ForEach(verticals, vertical => model.Axes.Add(Styled(vertical, AxisPosition.Left)));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 26,
            LegendItemSpacing = 14,
            LegendLineSpacing = 9,
            LegendPadding = 4,
            LegendMargin = 6,
            ShowInvisibleSeries = false,
        });
        return model;
    }

    public static PlotModel With(this PlotModel model, params IEnumerable<Series> series)
    {
        series.ToList().ForEach(model.Series.Add);
        return model;
    }

    /// <summary>From just under zero, so that a line at zero shows above the frame.</summary>
    public static LinearAxis FromZero(string title, double most, double leastStep = 0) => new()
    {
        Title = title,
        Minimum = -0.025 * most,
        Maximum = 1.04 * most,
        MinimumMajorStep = leastStep,
        IntervalLength = 40,
    };

    /// <summary>The power of ten at or below a value.</summary>
    public static double Decade(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));

    public static LogarithmicAxis Logarithmic(string title, double least, double most) => new()
    {
        Title = title,
        Minimum = least,
        Maximum = Math.Max(most, least * 10),
    };

    /// <summary>One without points is left out of the legend too.</summary>
    public static LineSeries Line(int series, string? label, IEnumerable<DataPoint> points) => new()
    {
        Title = label is null ? null : Label(label),
        ItemsSource = points.ToList(),
        IsVisible = points.Any(),
        Color = Palette.Colour(series),
        Dashes = Palette.Dashes(series),
        StrokeThickness = 2,
        MinimumSegmentLength = 0,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };

    public static ScatterSeries Marks(
        IEnumerable<DataPoint> points, MarkerType type, double size, OxyColor fill, OxyColor outline) => new()
        {
            ItemsSource = points.Select(point => new ScatterPoint(point.X, point.Y)).ToList(),
            MarkerType = type,
            MarkerSize = size,
            MarkerFill = fill,
            MarkerStroke = outline,
        };

    /// <summary>A line with a mark at each point, which is broken where a point has no value.</summary>
    public static LineSeries MarkedLine(int series, string? label, IEnumerable<(double X, double? Y)> points)
    {
        var line = Line(series, label, points.Select(point => new DataPoint(point.X, point.Y ?? double.NaN)));
        (line.MarkerType, line.MarkerFill, line.MarkerSize) = (Palette.Marker(series), Palette.Colour(series), 3.5);
        return line;
    }

    /// <summary>Users' texts, at the positions 0, 1, 2 and so on.</summary>
    public static CategoryAxis Categories(string? title, IEnumerable<string> labels)
    {
        var axis = new CategoryAxis { Title = title is null ? null : Label(title), Minimum = -0.5 };
        axis.Labels.AddRange(labels.Select(label => Label(label)));
        axis.Maximum = axis.Labels.Count - 0.5;
        return axis;
    }

    /// <summary>A dashed line across the plot that marks one value.</summary>
    public static LineAnnotation Guide(LineAnnotationType direction, double value) => new()
    {
        Type = direction,
        X = value,
        Y = value,
        Color = Palette.Muted,
    };

    /// <summary>Holds each point's value until the next point, and the last until the end.</summary>
    public static IEnumerable<DataPoint> Steps(IReadOnlyList<DataPoint> points, double end) =>
        points.SelectMany(
            (point, index) => new[] { point, new DataPoint(index + 1 < points.Count ? points[index + 1].X : end, point.Y) });

    /// <summary>A staircase that rises by one unit at each finite value.</summary>
    public static IEnumerable<DataPoint> Cumulative(IEnumerable<double> values, double start, double end, double unit)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        var stride = (sorted.Length / MostSteps) + 1;
        var rises = sorted
            .Select((value, index) => new DataPoint(Math.Clamp(value, start, end), (index + 1) * unit))
            .Where((_, index) => (sorted.Length - 1 - index) % stride == 0);
        return Steps([new DataPoint(start, 0), .. rises], end);
    }

    /// <summary>A user's text for a legend or annotation. OxyPlot would set _{x} and ^{x} as sub- and superscripts.</summary>
    public static string Label(string text, int longest = LongestLabel) =>
        Print.Shortened(Legible(text), longest).Replace("{", "\u200b{", StringComparison.Ordinal);

    /// <summary>Without the characters that XML cannot hold.</summary>
    public static string Legible(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xfffe or 0xffff ? new Rune(' ') : rune));

    private static Axis Styled(Axis axis, AxisPosition position)
    {
        axis.Position = position;
        axis.MajorGridlineStyle = axis is CategoryAxis ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        axis.TicklineColor = Palette.Muted;
        axis.TextColor = Palette.Muted;
        axis.TitleColor = Palette.Ink;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 11;
        axis.AxisTickToLabelDistance = 5;
        if (axis is not CategoryAxis)
        {
            axis.LabelFormatter ??= value => (Math.Round(value, 6) + 0.0).ToString("#,0.######", CultureInfo.InvariantCulture);
        }

        return axis;
    }
}
