namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads where each row is: in degrees, or on a plane.</summary>
internal sealed class PositionColumns
{
    private const double WidestKilometres = 500;

    private readonly ColumnChoice choice;
    private readonly InstanceOptions options;
    private readonly Column? east;
    private readonly Column? north;
    private readonly Column? both;

    public PositionColumns(ColumnChoice choice, UnusedColumns unused, InstanceOptions options)
    {
        (this.choice, this.options) = (choice, options);
        bool Has(params Role[] roles) => roles.All(role => choice.Candidates(role).Count > 0);
        bool IsGiven(Role role) => choice.Header[role] is { IsGiven: true };

        // Degrees alone do not say how long travel takes, but x and y do.
        var prefersPlane =
            IsGiven(Role.X) || (options is { Speed: null, Matrix: null, Distances: null } && !IsGiven(Role.Latitude));
        IsOnGlobe = (Has(Role.Longitude, Role.Latitude) || Has(Role.Position)) && !(prefersPlane && Has(Role.X, Role.Y));
        if (IsOnGlobe && (IsGiven(Role.Position) || !Has(Role.Longitude, Role.Latitude)))
        {
            both = choice.Take(Role.Position);
        }
        else if (IsOnGlobe || Has(Role.X, Role.Y))
        {
            (north, east) = IsOnGlobe ? (choice.Take(Role.Latitude), choice.Take(Role.Longitude)) : Plane(choice);
            (north, east) = IsOnGlobe ? Unswapped(north!, east!) : (north, east);
        }
        else if (options is { Matrix: null, Distances: null } && AskByCells(unused) is [_, ..] guessed)
        {
            // The guess lets the other questions be asked at once.
            (IsOnGlobe, both, north, east) =
                guessed is [var pair] ? (true, pair, null, null) : (true, default(Column), guessed[0], guessed[1]);
        }
    }

    public bool Exist => (both ?? east) is not null;

    public bool IsOnGlobe { get; }

    public string? PlaneUnit => IsOnGlobe ? null : east?.Unit;

    /// <summary>What --plant takes for a position.</summary>
    public string Pattern => IsOnGlobe ? "LAT,LON" : "X,Y";

    public bool IsBlank(Row row) => new[] { both, east, north }.Any(column => column?[row].IsVoid == true);

    public Point? Read(Row row, string owner)
    {
        if (both is null)
        {
            return (east?.Coordinate(row, owner), north?.Coordinate(row, owner)) is ({ } x, { } y) ? new(x, y) : null;
        }

        var point =
            Column.PositionIn(both[row].Text) is { X: >= -180 and <= 180, Y: >= -90 and <= 90 } read ? read : default(Point?);
        if (point is null && !both[row].IsVoid)
        {
            both.Fault(row, owner, "must be a latitude and a longitude, such as 52.09, 5.12");
        }

        return point;
    }

    /// <summary>The position that --plant states; null if it states none.</summary>
    public Point? Typed(string text) => text.Split(text.Contains(';') ? ';' : ',') is [var one, var other]
        && (TypedNumber.Parse(one)?.Value, TypedNumber.Parse(other)?.Value) is ({ } first, { } second)
        ? !IsOnGlobe ? new(first, second) : Math.Abs(first) <= 90 && Math.Abs(second) <= 180 ? new(second, first) : null
        : null;

    /// <summary>The plant's position, from columns that repeat it on every row.</summary>
    public Point? OfPlant(IReadOnlyList<Row> rows, bool isChosen)
    {
        if (!IsOnGlobe || (choice.Take(Role.PlantLongitude), choice.Take(Role.PlantLatitude)) is not ({ } x, { } y))
        {
            return null;
        }

        var points = rows.Select(row => (X: x.Coordinate(row, "plant"), Y: y.Coordinate(row, "plant")))
            .Where(point => point is (not null, not null)).Distinct().Select(point => new Point(point.X!.Value, point.Y!.Value))
            .ToList();
        if (points.Count > 1)
        {
            var answer = choice.Header.Ignore("Serve all orders from one", y.Heading.Column, x.Heading.Column);
            choice.Ask(
                [],
                $"{y.Heading.Quoted} and {x.Heading.Quoted} name {points.Count} places, but several plants and pickups are not " +
                    "modelled.",
                isChosen ? answer : answer with { Options = [.. answer.Options, Setting.Placeholder("plant", Pattern)] });
        }

        return points.Count > 0 && !isChosen ? points[0] : null;
    }

    /// <summary>Asks about a plane that looks like degrees, or that is too wide to be in kilometres.</summary>
    public void DoubtPlane(IReadOnlyList<Order> orders, Point? plant)
    {
        List<Point> points = [.. orders.Select(order => order.Customer.Position).OfType<Point>()];
        if (IsOnGlobe || east is not { Unit: null } || north is null || points.Count == 0)
        {
            return;
        }

        var (header, names) = (choice.Header, $"{east.Heading.Quoted} and {north.Heading.Quoted}");
        var isFine = orders.Any(order => north[order.Row].Text.Split('.', ',') is [_, { Length: >= 3 }]);
        bool AreDegrees(List<Point> all) =>
            IsWithinGlobe(all) && ((isFine && LieCloseTogether(all)) || (options.Speed is not null && LieFarOut(all)));

        // Whoever means degrees types the plant with its latitude first.
        if (plant is { } at ? AreDegrees([at, .. points]) || AreDegrees([new(at.Y, at.X), .. points]) : AreDegrees(points))
        {
            Answer Degrees(Column longitude, Column latitude) => new(
                $"{longitude.Heading.Quoted} is the longitude",
                [header.As(Role.Longitude, longitude.Heading.Column), header.As(Role.Latitude, latitude.Heading.Column),
                    .. options.Speed is null ? [Setting.Placeholder("speed")] : Array.Empty<OptionValue>()]);
            Answer?[] choices =
            [
                points.TrueForAll(point => Math.Abs(point.Y) <= 90) ? Degrees(east, north) : null,
                points.TrueForAll(point => Math.Abs(point.X) <= 90) ? Degrees(north, east) : null,
                east.In("km", "They are on a plane"),
            ];
            choice.Ask([], $"{names} look like degrees.", [.. choices.OfType<Answer>()]);
        }
        else if (options.Speed is not null && points.Max(point => Math.Abs(point.X - (plant ?? points[0]).X)
            + Math.Abs(point.Y - (plant ?? points[0]).Y)) > WidestKilometres)
        {
            choice.Ask([], $"{names} lie far apart for kilometres.", east.In("m", "They are metres"),
                east.In("km", "They are kilometres"));
        }
    }

    private static (double X, double Y) Reach(List<Point> points) =>
        (points.Max(point => Math.Abs(point.X)), points.Max(point => Math.Abs(point.Y)));

    private static (double X, double Y) Spread(List<Point> points) => (
        points.Max(point => point.X) - points.Min(point => point.X), points.Max(point => point.Y) - points.Min(point => point.Y));

    private static bool IsWithinGlobe(List<Point> points) => Reach(points) is ( <= 180, <= 90) or ( <= 90, <= 180);

    private static bool LieCloseTogether(List<Point> points) => (Spread(points), Reach(points)) is var (spread, reach)
        && Math.Max(spread.X, spread.Y) is < 10 and var width && Math.Max(reach.X, reach.Y) > 3 * width;

    // Towns of one country, with a decimal or two. Whoever draws a plane in kilometres puts its origin among the places.
    private static bool LieFarOut(List<Point> points) => (Spread(points), Reach(points)) is var (spread, reach)
        && reach.X > 2 * spread.X && reach.Y > 2 * spread.Y && points.Exists(point => !double.IsInteger(point.X));

    private (Column North, Column East) Unswapped(Column latitude, Column longitude)
    {
        bool IsWide(Column column) =>
            choice.Cells(column.Heading.Column).All(cell => Math.Abs(cell.Value ?? 0) is > 90 and <= 180);
        if (!IsWide(latitude) || IsWide(longitude))
        {
            return (latitude, longitude);
        }

        var (header, one, other) = (choice.Header, latitude.Heading.Column, longitude.Heading.Column);
        choice.Ask(
            [],
            $"The numbers under {header.Quoted(one)} are beyond 90, as only longitudes are.",
            new Answer("The two columns are swapped", header.As(Role.Latitude, other), header.As(Role.Longitude, one)));
        return (choice.Use(header.Guess(Role.Latitude, other)), choice.Use(header.Guess(Role.Longitude, one)));
    }

    /// <summary>The columns whose cells look like degrees: one with both, or the latitude and the longitude.</summary>
    private List<Column> AskByCells(UnusedColumns unused)
    {
        var (header, fine) = (choice.Header, unused.Open.FindAll(cells => cells.Content == Content.Degrees));
        if (fine.Find(cells => cells.Most(text => new Cell(text).Value is null)) is { } pair)
        {
            choice.Ask([], $"The column {header.Quoted(pair.Column)} seems to hold the position.",
                header.Use(Role.Position, pair.Column));
            return [choice.Use(header.Guess(Role.Position, pair.Column))];
        }

        var ways = fine.Zip(fine.Skip(1)).Where(two => two.Second.Column == two.First.Column + 1).Take(3)
            .SelectMany(two => new[] { two, (two.Second, two.First) })
            .Where(two => two.Item1.Values.All(text => !(Math.Abs(new Cell(text).Value ?? 0) > 90)))
            .Select(two => (North: two.Item1.Column, East: two.Item2.Column)).ToList();
        if (ways is not [var first, ..])
        {
            return [];
        }

        choice.Ask(
            [],
            "No columns hold the position by their names, but some hold what could be degrees.",
            [.. ways.Select(way => new Answer(
                $"{header.Quoted(way.North)} is the latitude", header.As(Role.Latitude, way.North),
                header.As(Role.Longitude, way.East)))]);
        return [choice.Use(header.Guess(Role.Latitude, first.North)), choice.Use(header.Guess(Role.Longitude, first.East))];
    }

    private static (Column? North, Column? East) Plane(ColumnChoice choice)
    {
        var east = choice.Take(Role.X);
        return (choice.Take(Role.Y), east);
    }
}
