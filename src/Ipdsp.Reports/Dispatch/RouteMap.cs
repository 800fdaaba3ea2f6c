namespace Ipdsp.Reports;

/// <summary>The routes, by road or as straight lines, to the same scale in both directions.</summary>
internal static class RouteMap
{
    public const double Height = 420;

    // More names of customers, or numbers of routes, would hide the routes.
    private const int MostNames = 40;
    private const int MostNumbers = 60;

    // The plot area is fixed, so that labels can be placed before anything is drawn.
    private static readonly OxyRect Area = new(68, 8, 352, 365);

    /// <summary>Null when the instance has travel times but no positions.</summary>
    public static Plot? Of(PlanPage page)
    {
        if (page.Instance.Plants.Any(plant => plant.Position is null) || page.Stops.Any(stop => stop.Order.Position is null))
        {
            return null;
        }

        DataPoint[] plants = [.. page.Instance.Plants.Select(plant => At(plant.Position))];
        var courses = page.Trips.Select(trip => CourseOf(trip, plants[trip.Plant], page)).ToList();
        var (across, up) =
            Axes([.. plants, .. courses.SelectMany(parts => parts).SelectMany(part => part)], page.Instance.IsOnGlobe);
        var model = Chart.Of(across, up);
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(Area.Left, Area.Top, Plot.Width - Area.Right, Height - Area.Bottom);
        var few = page.Instance.Customers.Count <= MostNames;
        foreach (var (trip, course) in page.Trips.Zip(courses))
        {
            Draw(model, trip, course, few);
        }

        model.With(Chart.Marks(plants, MarkerType.Square, 6, Palette.Ink, OxyColors.White));
        AddLabels(model, page, plants, few ? courses : [], point => new ScreenPoint(
            Area.Left + (Area.Width * (point.X - across.Minimum) / (across.Maximum - across.Minimum)),
            Area.Bottom - (Area.Height * (point.Y - up.Minimum) / (up.Maximum - up.Minimum))));
        var isByRoad = page.Trips.Zip(courses).Any(each => each.Second.Sum(part => part.Length) > each.First.Stops.Count + 4);
        return Plot.Of("map", isByRoad ? "Routes, on roads © OpenStreetMap contributors" : "Routes", model, Height);
    }

    private static DataPoint At(Point? position) => new(position!.Value.X, position.Value.Y);

    private static DataPoint Place(DispatchStop stop) => At(stop.Order.Position);

    // Its way out, its way from stop to stop, and its way home.
    private static DataPoint[][] CourseOf(DispatchTrip trip, DataPoint home, PlanPage page)
    {
        DataPoint[] stops = [.. trip.Stops.Select(Place)];
        DataPoint[] Driven(DataPoint[] places) => page.Instance.IsOnGlobe && places.Length > 1
            && page.Roads?.Invoke(Array.ConvertAll(places, place => new Point(place.X, place.Y))) is { } course
                ? [places[0], .. course.Select(point => At(point)), places[^1]]
                : places;
        return [Driven([home, stops[0]]), Driven(stops), Driven([stops[^1], home])];
    }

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

    private static void Draw(PlotModel model, DispatchTrip trip, DataPoint[][] course, bool few)
    {
        var (stops, series) = (trip.Stops.Select(Place).ToArray(), trip.Vehicle.Series);
        var faint = Palette.Tint(series, few ? (byte)170 : (byte)45);
        model.Series.Insert(0, Leg(course[2], faint, few ? 1.2 : 0.6, [3, 3]));
        model.Series.Insert(0, Leg(course[0], few ? Palette.Colour(series) : faint, few ? 2 : 0.6));
        model.Series.Add(Leg(course[1], Palette.Colour(series), few ? 2 : 1.2));
        model.With(Chart.Marks(stops, Palette.Marker(series), few ? 4 : 1.7, Palette.Colour(series), OxyColors.Transparent));
    }

    private static LineSeries Leg(DataPoint[] points, OxyColor colour, double thickness, double[]? dashes = null)
    {
        var line = Chart.Line(0, null, points);
        (line.Color, line.StrokeThickness, line.Dashes) = (colour, thickness, dashes);
        return line;
    }

    /// <summary>Names every customer where there are few, and else numbers each route at its last stop.</summary>
    private static void AddLabels(
        PlotModel model, PlanPage page, DataPoint[] plants, List<DataPoint[][]> avoided, Func<DataPoint, ScreenPoint> pixel)
    {
        var few = avoided.Count > 0;
        var numbered = page.Trips.Count <= MostNumbers ? page.Trips : [];
        List<(string Text, DataPoint At, int Plant)> labels =
        [
            .. plants.Select((at, plant) => (Chart.Label(page.Instance.Plants[plant].Id ?? "Plant", 18), at, plant)),
            .. few ? page.Stops.Select(stop => (Chart.Label(stop.Order.Id, 18), Place(stop), stop.Trip.Plant))
                : numbered.Select(trip => (Print.Number(trip.Number), Place(trip.Stops[^1]), trip.Plant)),
        ];
        var legs = avoided.SelectMany(course => course, (_, part) => part.Select(pixel))
            .SelectMany(path => path.Zip(path.Skip(1))).ToList();
        var placer = new LabelPlacer(Area, plants.Concat(few ? page.Stops.Select(Place) : []).Select(pixel), legs);
        foreach (var (text, at, plant) in labels)
        {
            var size = new OxySize(TextMeasurer.WidthOf(text, 11.5) + 4, 14);
            if (placer.Place(pixel(at), pixel(at) - pixel(plants[plant]), size) is { } offset)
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
