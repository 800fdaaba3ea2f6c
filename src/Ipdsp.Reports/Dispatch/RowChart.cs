namespace Ipdsp.Reports;

/// <summary>Named rows of bars over the day, from row 0 at the top.</summary>
internal sealed class RowChart(IReadOnlyList<string> names, PlanClock clock, double from, double to, int width)
{
    /// <summary>More would make a chart taller than a screen, so a large plan gets several.</summary>
    public const int MostRows = 16;

    private const double LeftMargin = 88;

    private readonly double length = width - LeftMargin - 30;
    private readonly RectangleBarSeries bars = Bars(border: 0);
    private readonly RectangleBarSeries jobs = Bars(border: 1);
    private readonly List<Series> handovers = [];

    public double PixelsPerTime => length / Math.Max(1, to - from) / 1.03;

    public void AddBar(double row, double halfHeight, double start, double end, OxyColor colour) =>
        bars.Items.Add(Bar(row, halfHeight, start, end, colour));

    /// <summary>A trip from its departure to its last stop, and then thinly its way home.</summary>
    public void AddDrive(double row, double halfHeight, double halfHeightHome, DispatchTrip trip)
    {
        AddBar(row, halfHeight, trip.Departure, trip.Stops[^1].Leaves, Palette.Colour(trip.Vehicle.Series));
        AddBar(row, halfHeightHome, trip.Stops[^1].Leaves, trip.Return, Palette.Colour(trip.Vehicle.Series));
    }

    /// <summary>An order's job, with its name if there is room.</summary>
    public void AddJob(int row, DispatchStop stop) =>
        AddBox(row, 0.4, stop.ProductionStart, stop.ProductionEnd, Palette.Tint(stop.Trip.Vehicle.Series, 110), stop.Order.Id);

    /// <summary>A bar with a border, and with the first of some labels for which there is room.</summary>
    public void AddBox(double row, double halfHeight, double start, double end, OxyColor colour, params string[] labels)
    {
        var (bar, pixels) = (Bar(row, halfHeight, start, end, colour), (end - start) * PixelsPerTime);
        bar.Title = labels.Select(label => Chart.Label(label))
            .FirstOrDefault(label => TextMeasurer.WidthOf(label, jobs.FontSize) + (label.Length > 2 ? 6 : 1) < pixels, "");

        // One too thin to tell apart would vanish under its own white border.
        (pixels < 4 ? bars : jobs).Items.Add(bar);
    }

    /// <summary>A short text that ends at some time.</summary>
    public void AddLabel(double row, double end, string text) => AddBox(
        row, 0.1, end - ((TextMeasurer.WidthOf(text, jobs.FontSize) + 7) / PixelsPerTime), end, OxyColors.Transparent, text);

    /// <summary>A mark at each handover of <paramref name="stops"/>, which belong to the trip.</summary>
    public void AddHandovers(double row, DispatchTrip trip, IEnumerable<DispatchStop> stops, OxyColor fill)
    {
        var room = (trip.Stops[^1].Leaves - trip.Departure) * PixelsPerTime / trip.Stops.Count;
        var points = stops.Select(stop => new DataPoint(clock.Position(stop.Delivery.Arrival), row));
        var outline = fill == OxyColors.White ? Palette.Colour(trip.Vehicle.Series) : OxyColors.White;
        handovers.Add(Chart.Marks(points, MarkerType.Circle, Math.Clamp(room / 3, 1.5, 3.5), fill, outline));
    }

    public Plot Draw(string name, string title, double rowHeight)
    {
        var rows = new LinearAxis
        {
            Minimum = -0.6,
            Maximum = names.Count - 0.4,
            StartPosition = 1,
            EndPosition = 0,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = row => names[(int)Math.Round(row)],
        };
        var model = Chart.Of(TimeAxis.Of(clock, "Time", from, to, length), rows).With([bars, jobs, .. handovers]);
        model.PlotMargins = new OxyThickness(LeftMargin, double.NaN, double.NaN, double.NaN);
        (rows.MajorGridlineStyle, rows.TextColor) = (LineStyle.None, Palette.Ink);
        return Plot.Of($"{name}-{width}", title, model, 62 + (rowHeight * names.Count), width);
    }

    // OxyPlot passes a bar's title to the label's format as argument 4.
    private static RectangleBarSeries Bars(double border) =>
        new() { StrokeColor = OxyColors.White, StrokeThickness = border, LabelFormatString = "{4}", FontSize = 11 };

    private RectangleBarItem Bar(double row, double halfHeight, double start, double end, OxyColor colour) =>
        new(clock.Position(start), row - halfHeight, clock.Position(end), row + halfHeight) { Color = colour, Title = "" };
}
