using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ipdsp.Reports;

/// <summary>The machine and the vehicles over time: row 0 is the machine, and each trip has a row below.</summary>
internal sealed class GanttChart
{
    /// <summary>More would shrink each trip to a sliver of a long day, so a large plan gets several charts.</summary>
    public const int MostTrips = 16;

    private const double RowHeight = 27;
    private const double LeftMargin = 88;

    private readonly PlanClock clock;
    private readonly double pixelsPerTime;
    private readonly RectangleBarSeries bars = Bars(border: 0);
    private readonly RectangleBarSeries orders = Bars(border: 1);

    private GanttChart(PlanClock clock, double pixelsPerTime) => (this.clock, this.pixelsPerTime) = (clock, pixelsPerTime);

    public static Plot Of(IReadOnlyList<Trip> trips, PlanClock clock, int width)
    {
        var (from, to) = (trips.Min(trip => trip.ProductionStart), trips.Max(trip => trip.Return));
        var rows = new LinearAxis
        {
            Minimum = -0.6,
            Maximum = trips.Count + 0.6,
            StartPosition = 1,
            EndPosition = 0,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = row => row < 0.5 ? "Machine" : trips[(int)Math.Round(row) - 1].Name,
        };
        var length = width - LeftMargin - 30;
        var model = Chart.Of(TimeAxis.Of(clock, "Time", from, to, length), rows);
        model.PlotMargins = new OxyThickness(LeftMargin, double.NaN, double.NaN, double.NaN);
        (rows.MajorGridlineStyle, rows.TextColor) = (LineStyle.None, Palette.Ink);

        var chart = new GanttChart(clock, length / Math.Max(1, to - from) / 1.03);
        model.Series.Add(chart.bars);
        model.Series.Add(chart.orders);
        foreach (var (index, trip) in trips.Index())
        {
            chart.AddOrders(trip);
            model.Series.Add(chart.AddTrip(trip, row: index + 1));
        }

        var title = trips.Count == 1
            ? trips[0].Name
            : $"Vehicles {Print.Number(trips[0].Number)} to {Print.Number(trips[^1].Number)}";
        return Plot.Of($"gantt-{trips[0].Number}-{width}", title, model, 62 + (RowHeight * (trips.Count + 1)), width);
    }

    // OxyPlot passes a bar's title to the label's format as argument 4.
    private static RectangleBarSeries Bars(double border) =>
        new() { StrokeColor = OxyColors.White, StrokeThickness = border, LabelFormatString = "{4}", FontSize = 11 };

    private void AddOrders(Trip trip)
    {
        // Orders too thin to tell apart would vanish under their own white borders.
        if ((trip.Departure - trip.ProductionStart) * pixelsPerTime < 5 * trip.Stops.Count)
        {
            bars.Items.Add(Bar(0, 0.36, trip.ProductionStart, trip.Departure, Palette.Tint(trip.Series, 110)));
            return;
        }

        foreach (var stop in trip.Stops.Where(stop => stop.Customer.ProcessingTime > 0))
        {
            var label = Chart.Label(stop.Customer.Id);
            var bar = Bar(0, 0.4, stop.Delivery.ProductionStart, stop.ProductionEnd, Palette.Tint(trip.Series, 110));
            bar.Title = TextMeasurer.WidthOf(label, orders.FontSize) + 6 < stop.Customer.ProcessingTime * pixelsPerTime
                ? label
                : "";
            orders.Items.Add(bar);
        }
    }

    /// <summary>Draws the trip's bars, and returns the marks of its deliveries.</summary>
    private ScatterSeries AddTrip(Trip trip, int row)
    {
        var colour = Palette.Colour(trip.Series);
        bars.Items.Add(Bar(row, 0.24, trip.ProductionStart, trip.Departure, Palette.Tint(trip.Series, 55)));
        bars.Items.Add(Bar(row, 0.24, trip.Departure, trip.Stops[^1].Leaves, colour));
        bars.Items.Add(Bar(row, 0.04, trip.Stops[^1].Leaves, trip.Return, colour));
        var room = (trip.Stops[^1].Leaves - trip.Departure) * pixelsPerTime / trip.Stops.Count;
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = Math.Clamp(room / 3, 1.5, 3.5),
            MarkerFill = OxyColors.White,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1,
        };
        marks.Points.AddRange(trip.Stops.Select(stop => new ScatterPoint(clock.Position(stop.Delivery.Arrival), row)));
        return marks;
    }

    private RectangleBarItem Bar(int row, double halfHeight, double from, double to, OxyColor colour) =>
        new(clock.Position(from), row - halfHeight, clock.Position(to), row + halfHeight) { Color = colour, Title = "" };
}
