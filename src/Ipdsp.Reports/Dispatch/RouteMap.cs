using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ipdsp.Reports;

/// <summary>The routes as straight lines between positions, to the same scale in both directions.</summary>
internal static class RouteMap
{
    public const double Height = 420;

    private const int MostNames = 40;
    private const int MostNumbers = 60;

    // The plot area is fixed, so that labels can be placed before anything is drawn.
    private static readonly OxyRect Area = new(68, 8, 352, 365);

    /// <summary>Null when the instance has travel times but no positions.</summary>
    public static Plot? Of(PlanPage page)
    {
        if (page.Instance.Plants[0].Position is not { } plant || page.Stops.Any(stop => stop.Customer.Position is null))
        {
            return null;
        }

        var home = new DataPoint(plant.X, plant.Y);
        var (across, up) = Axes([home, .. page.Stops.Select(Place)], onGlobe: page.Instance.TravelTimes.Speed is not null);
        var model = Chart.Of(across, up);
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(Area.Left, Area.Top, Plot.Width - Area.Right, Height - Area.Bottom);
        var few = page.Instance.Customers.Count <= MostNames;
        foreach (var trip in page.Trips)
        {
            Draw(model, trip, home, few);
        }

        model.Series.Add(new ScatterSeries
        {
            MarkerType = MarkerType.Square,
            MarkerSize = 6,
            MarkerFill = Palette.Ink,
            MarkerStroke = OxyColors.White,
            Points = { new ScatterPoint(home.X, home.Y) },
        });
        AddLabels(model, page, home, few, point => new ScreenPoint(
            Area.Left + (Area.Width * (point.X - across.Minimum) / (across.Maximum - across.Minimum)),
            Area.Bottom - (Area.Height * (point.Y - up.Minimum) / (up.Maximum - up.Minimum))));
        return Plot.Of("map", "Routes", model, Height);
    }

    private static DataPoint Place(TripStop stop) => new(stop.Customer.Position!.Value.X, stop.Customer.Position.Value.Y);

    private static (LinearAxis Across, LinearAxis Up) Axes(DataPoint[] points, bool onGlobe)
    {
        var (west, east) = (points.Min(point => point.X), points.Max(point => point.X));
        var (south, north) = (points.Min(point => point.Y), points.Max(point => point.Y));

        // A degree of longitude is shorter than one of latitude, by the cosine of the latitude.
        var shrink = onGlobe ? Math.Max(0.05, double.CosPi((south + north) / 360)) : 1;
        var needed = Math.Max((east - west) * shrink / Area.Width, (north - south) / Area.Height);
        var magnitude = Math.Max(1, Math.Abs(east) + Math.Abs(north));
        var allAtOneAddress = needed < 1e-9 * magnitude;
        var perPixel = 1.14 * (allAtOneAddress ? magnitude / Area.Width : needed);
        return (Axis(onGlobe ? "Longitude (°)" : "x (distance units)", (west + east) / 2, perPixel * Area.Width / shrink, 70),
            Axis(onGlobe ? "Latitude (°)" : "y (distance units)", (south + north) / 2, perPixel * Area.Height, 55));

        static LinearAxis Axis(string title, double middle, double span, double interval) =>
            new() { Title = title, Minimum = middle - (span / 2), Maximum = middle + (span / 2), IntervalLength = interval };
    }

    private static void Draw(PlotModel model, Trip trip, DataPoint home, bool few)
    {
        DataPoint[] stops = [.. trip.Stops.Select(Place)];
        var faint = Palette.Tint(trip.Series, few ? (byte)170 : (byte)45);
        model.Series.Insert(0, Leg([stops[^1], home], faint, few ? 1.2 : 0.6, [3, 3]));
        model.Series.Insert(0, Leg([home, stops[0]], few ? Palette.Colour(trip.Series) : faint, few ? 2 : 0.6));
        var route = Leg(stops, Palette.Colour(trip.Series), few ? 2 : 1.2);
        (route.MarkerType, route.MarkerSize, route.MarkerFill) = (Palette.Marker(trip.Series), few ? 4 : 1.7, route.Color);
        model.Series.Add(route);
    }

    private static LineSeries Leg(DataPoint[] points, OxyColor colour, double thickness, double[]? dashes = null)
    {
        var line = Chart.Line(0, null, points);
        (line.Color, line.StrokeThickness, line.Dashes) = (colour, thickness, dashes);
        return line;
    }

    /// <summary>Names every customer where there are few, and else numbers each route at its last stop.</summary>
    private static void AddLabels(PlotModel model, PlanPage page, DataPoint home, bool few, Func<DataPoint, ScreenPoint> onScreen)
    {
        var numbered = page.Trips.Count <= MostNumbers ? page.Trips : [];
        var labels = few
            ? page.Stops.Select(stop => (Text: Chart.Label(stop.Customer.Id, 18), At: Place(stop)))
            : numbered.Select(trip => (Text: Print.Number(trip.Number), At: Place(trip.Stops[^1])));
        List<ScreenPoint> path =
            [.. page.Trips.SelectMany(trip => trip.Stops.Select(Place).Prepend(home)).Append(home).Select(onScreen)];
        var placer = few ? new LabelPlacer(Area, path, [.. path.Zip(path.Skip(1))]) : new LabelPlacer(Area, [path[0]], []);
        foreach (var (text, at) in labels.Prepend(("Plant", home)))
        {
            var size = new OxySize(TextMeasurer.WidthOf(text, 11.5) + 4, 14);
            if (placer.Place(onScreen(at), onScreen(at) - onScreen(home), size) is { } offset)
            {
                model.Annotations.Add(new TextAnnotation
                {
                    Text = text,
                    TextPosition = at,
                    Offset = offset,
                    FontSize = 11.5,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    Padding = new OxyThickness(1, 2, 1, 2),
                    Background = OxyColor.FromAColor(180, OxyColors.White),
                    StrokeThickness = 0,
                });
            }
        }
    }
}
