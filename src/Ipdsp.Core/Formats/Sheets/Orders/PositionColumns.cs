namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads where each row is: in degrees, or on a plane.</summary>
internal sealed class PositionColumns
{
    // A plane that is wider than this is likelier in metres.
    private const double WidestKilometres = 500;

    // Degrees have so many decimals, span less than so much, and lie so many spans from 0; coarser ones, fewer. Looser limits
    // would ask about real planes.
    private const int FineDecimals = 3;
    private const double WidestDegrees = 10;
    private const double FineSpansOut = 3;
    private const double CoarseSpansOut = 2;

    // Each pair of columns gives two choices, and more would hide the question.
    private const int MostPairsOffered = 3;

    private readonly ColumnChoice choice;
    private readonly Header header;
    private readonly bool hasSpeed;
    private readonly Column? east;
    private readonly Column? north;
    private readonly Column? both;

    public PositionColumns(ColumnChoice choice, UnusedColumns unused, bool hasSpeed)
    {
        (this.choice, header, this.hasSpeed) = (choice, choice.Header, hasSpeed);
        bool Has(params Role[] roles) => roles.All(role => choice.Candidates(role).Count > 0);

        // Degrees alone do not say how long travel takes, but x and y do.
        var hasTable = header.Options is not { Matrix: null, Distances: null };
        var prefersPlane = header.IsGiven(Role.X) || !(hasSpeed || hasTable || header.IsGiven(Role.Latitude));
        IsOnGlobe = (Has(Role.Longitude, Role.Latitude) || Has(Role.Position)) && !(prefersPlane && Has(Role.X, Role.Y));
        if (IsOnGlobe && (header.IsGiven(Role.Position) || !Has(Role.Longitude, Role.Latitude)))
        {
            both = choice.Take(Role.Position);
        }
        else if (IsOnGlobe)
        {
            (north, east) = Unswapped(choice.Take(Role.Latitude)!, choice.Take(Role.Longitude)!);
        }
        else if (Has(Role.X, Role.Y))
        {
            (east, north) = (choice.Take(Role.X), choice.Take(Role.Y));
        }
        else if (!hasTable)
        {
            // The guess lets the other questions be asked at once.
            (both, north, east) = AskByCells(unused);
            IsOnGlobe = Exist;
        }
    }

    public bool Exist => (both ?? east) is not null;

    public bool IsOnGlobe { get; }

    public string? PlaneUnit => IsOnGlobe ? null : east?.Unit;

    /// <summary>What --plant takes for a position.</summary>
    public string Pattern => IsOnGlobe ? "LAT,LON" : "X,Y";

    public bool IsBlank(Row row) => new[] { both, east, north }.Any(column => column?[row].IsVoid == true);

    public Point? Read(Row row)
    {
        if (both is null)
        {
            return Column.PointIn(east, north, row);
        }

        var point = Column.PositionIn(both[row].Text) is { } read ? OnGlobe(read) : null;
        if (point is null && !both[row].IsVoid)
        {
            both.Fault(row, "must be a latitude and a longitude, such as 52.09, 5.12");
        }

        return point;
    }

    /// <summary>The position that --plant states; null if it states none.</summary>
    public Point? Typed(string text) => text.Split(text.Contains(';') ? ';' : ',') is [var one, var other]
        && (TypedNumber.Parse(one)?.Value, TypedNumber.Parse(other)?.Value) is ({ } first, { } second)
        ? !IsOnGlobe ? new(first, second) : OnGlobe(new(second, first))
        : null;

    /// <summary>Asks about a plane that looks like degrees, or that is too wide to be in kilometres.</summary>
    public void AskAboutPlane(IReadOnlyList<Order> orders, Point? plant)
    {
        List<Point> points = [.. orders.Select(order => order.Customer.Position).OfType<Point>()];
        if (IsOnGlobe || east is not { Unit: null } || north is null || points.Count == 0)
        {
            return;
        }

        var names = $"{east.Heading.Quoted} and {north.Heading.Quoted}";
        var isFine = orders.Any(order => north[order.Row].Text.Split('.', ',') is [_, { Length: >= FineDecimals }]);

        // Whoever means degrees types the plant with its latitude first.
        Point[][] readings = plant is { } at ? [[at, .. points], [new(at.Y, at.X), .. points]] : [[.. points]];
        var origin = plant ?? points[0];
        if (readings.Any(all => AreLikeDegrees(all, isFine)))
        {
            Answer Degrees(Column longitude, Column latitude) =>
                new Answer($"{longitude.Heading.Quoted} is the longitude", header.As(Role.Longitude, longitude.Index))
                    .And(header.As(Role.Latitude, latitude.Index)).And(hasSpeed ? [] : [Setting.Placeholder("speed")]);
            Answer?[] choices =
            [
                points.TrueForAll(point => Math.Abs(point.Y) <= 90) ? Degrees(east, north) : null,
                points.TrueForAll(point => Math.Abs(point.X) <= 90) ? Degrees(north, east) : null,
                east.In("km", "They are on a plane"),
            ];
            header.Report($"{names} look like degrees.", [.. choices.OfType<Answer>()]);
        }
        else if (hasSpeed && points.Max(point => Math.Abs(point.X - origin.X) + Math.Abs(point.Y - origin.Y)) > WidestKilometres)
        {
            header.Report(
                $"{names} lie far apart for kilometres.", east.In("m", "They are metres"), east.In("km", "They are kilometres"));
        }
    }

    private static Point? OnGlobe(Point point) => point is { X: >= -180 and <= 180, Y: >= -90 and <= 90 } ? point : null;

    private bool AreLikeDegrees(Point[] points, bool isFine)
    {
        (double Reach, double Spread) Along(Func<Point, double> axis) =>
            (points.Max(point => Math.Abs(axis(point))), points.Max(axis) - points.Min(axis));
        var (x, y) = (Along(point => point.X), Along(point => point.Y));
        var lieClose = Math.Max(x.Spread, y.Spread) is < WidestDegrees and var width
            && Math.Max(x.Reach, y.Reach) > FineSpansOut * width;

        // Towns of one country, with a decimal or two. Whoever draws a plane in kilometres puts its origin among the places.
        var lieFarOut = x.Reach > CoarseSpansOut * x.Spread && y.Reach > CoarseSpansOut * y.Spread
            && points.Any(point => !double.IsInteger(point.X));
        return (x.Reach, y.Reach) is ( <= 180, <= 90) or ( <= 90, <= 180) && ((isFine && lieClose) || (hasSpeed && lieFarOut));
    }

    private (Column North, Column East) Unswapped(Column latitude, Column longitude)
    {
        bool IsWide(Column column) => choice.Cells(column.Index).All(cell => Math.Abs(cell.Value ?? 0) is > 90 and <= 180);
        if (!IsWide(latitude) || IsWide(longitude))
        {
            return (latitude, longitude);
        }

        header.Report(
            $"The numbers under {header.Quoted(latitude.Index)} are beyond 90, as only longitudes are.",
            AsDegrees("The two columns are swapped", longitude.Index, latitude.Index));
        return (Guess(Role.Latitude, longitude.Index), Guess(Role.Longitude, latitude.Index));
    }

    /// <summary>The columns whose cells look like degrees: one with both, or the latitude and the longitude.</summary>
    private (Column? Both, Column? North, Column? East) AskByCells(UnusedColumns unused)
    {
        var fine = unused.Open.FindAll(cells => cells.Content == Content.Degrees);
        if (fine.Find(cells => cells.Most(text => new Cell(text).Value is null)) is { Column: var pair })
        {
            header.Report($"The column {header.Quoted(pair)} seems to hold the position.", header.Use(Role.Position, pair));
            return (Guess(Role.Position, pair), null, null);
        }

        var ways = fine.Zip(fine.Skip(1)).Where(two => two.Second.Column == two.First.Column + 1).Take(MostPairsOffered)
            .SelectMany(two => new[] { two, (two.Second, two.First) })
            .Where(two => two.Item1.Values.All(text => !(Math.Abs(new Cell(text).Value ?? 0) > 90)))
            .Select(two => (North: two.Item1.Column, East: two.Item2.Column)).ToList();
        if (ways is not [var first, ..])
        {
            return default;
        }

        header.Report(
            "No columns hold the position by their names, but some hold what could be degrees.",
            [.. ways.Select(way => AsDegrees($"{header.Quoted(way.North)} is the latitude", way.North, way.East))]);
        return (null, Guess(Role.Latitude, first.North), Guess(Role.Longitude, first.East));
    }

    private Column Guess(Role role, int column) => choice.Use(header.Guess(role, column));

    private Answer AsDegrees(string meaning, int latitude, int longitude) =>
        new(meaning, header.As(Role.Latitude, latitude), header.As(Role.Longitude, longitude));
}
