using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ipdsp.Reports;

/// <summary>Named rows of bars over the day, from row 0 at the top.</summary>
internal sealed class RowChart
{
    /// <summary>More would make a chart taller than a screen, so a large plan gets several.</summary>
    public const int MostRows = 16;

    private const double LeftMargin = 88;

    private readonly PlanClock clock;
    private readonly int rows;
    private readonly int width;
    private readonly PlotModel model;
    private readonly RectangleBarSeries bars = Bars(border: 0);
    private readonly RectangleBarSeries orders = Bars(border: 1);

    public RowChart(IReadOnlyList<string> names, PlanClock clock, double from, double to, int width)
    {
        (this.clock, rows, this.width) = (clock, names.Count, width);
        var axis = new LinearAxis
        {
            Minimum = -0.6,
            Maximum = rows - 0.4,
            StartPosition = 1,
            EndPosition = 0,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = row => names[(int)Math.Round(row)],
        };
        var length = width - LeftMargin - 30;
        model = Chart.Of(TimeAxis.Of(clock, "Time", from, to, length), axis);
        model.PlotMargins = new OxyThickness(LeftMargin, double.NaN, double.NaN, double.NaN);
        (axis.MajorGridlineStyle, axis.TextColor) = (LineStyle.None, Palette.Ink);
        PixelsPerTime = length / Math.Max(1, to - from) / 1.03;
        model.Series.Add(bars);
        model.Series.Add(orders);
    }

    public double PixelsPerTime { get; }

    public void AddBar(double row, double halfHeight, double from, double to, OxyColor colour) =>
        bars.Items.Add(Bar(row, halfHeight, from, to, colour));

    /// <summary>An order in the making, with its name if there is room.</summary>
    public void AddOrder(int row, TripStop stop, int series)
    {
        var (label, pixels) = (Chart.Label(stop.Customer.Id), stop.Customer.ProcessingTime * PixelsPerTime);
        var bar = Bar(row, 0.4, stop.Delivery.ProductionStart, stop.ProductionEnd, Palette.Tint(series, 110));
        bar.Title = TextMeasurer.WidthOf(label, orders.FontSize) + 6 < pixels ? label : "";

        // An order too thin to tell apart would vanish under its own white border.
        (pixels < 4 ? bars : orders).Items.Add(bar);
    }

    /// <summary>A mark at each handover of <paramref name="stops"/>, which belong to the trip.</summary>
    public void AddHandovers(double row, Trip trip, IEnumerable<TripStop> stops, OxyColor fill)
    {
        var room = (trip.Stops[^1].Leaves - trip.Departure) * PixelsPerTime / trip.Stops.Count;
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = Math.Clamp(room / 3, 1.5, 3.5),
            MarkerFill = fill,
            MarkerStroke = fill == OxyColors.White ? Palette.Colour(trip.Series) : OxyColors.White,
            MarkerStrokeThickness = 1,
        };
        marks.Points.AddRange(stops.Select(stop => new ScatterPoint(clock.Position(stop.Delivery.Arrival), row)));
        model.Series.Add(marks);
    }

    public Plot Draw(string name, string title, double rowHeight) =>
        Plot.Of($"{name}-{width}", title, model, 62 + (rowHeight * rows), width);

    // OxyPlot passes a bar's title to the label's format as argument 4.
    private static RectangleBarSeries Bars(double border) =>
        new() { StrokeColor = OxyColors.White, StrokeThickness = border, LabelFormatString = "{4}", FontSize = 11 };

    private RectangleBarItem Bar(double row, double halfHeight, double from, double to, OxyColor colour) =>
        new(clock.Position(from), row - halfHeight, clock.Position(to), row + halfHeight) { Color = colour, Title = "" };
}
