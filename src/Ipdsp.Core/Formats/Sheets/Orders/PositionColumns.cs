namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads where each row is: in degrees, or on a plane.</summary>
internal sealed class PositionColumns
{
    private readonly ColumnChoice choice;
    private readonly Column? east;
    private readonly Column? north;
    private readonly Column? both;

    public PositionColumns(ColumnChoice choice, InstanceOptions options)
    {
        this.choice = choice;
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
    public Point? OfPlant(IReadOnlyList<Row> rows)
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
            choice.Ask(
                [x.Heading, y.Heading],
                $"{y.Heading.Quoted} and {x.Heading.Quoted} name {points.Count} places, but several plants and pickups are not " +
                    "modelled. To serve all orders from one, give --plant.",
                new Cure("plant") { Blank = Pattern });
        }

        return points.Count > 0 ? points[0] : null;
    }

    /// <summary>Warns of a plane that looks like degrees.</summary>
    public void DoubtPlane(IReadOnlyList<Order> orders, Point? plant)
    {
        List<Point> points = [.. orders.Select(order => order.Customer.Position).OfType<Point>()];
        if (IsOnGlobe || east is not { Unit: null, Heading.IsGiven: false } || north is null || points.Count == 0
            || !orders.Any(order => north[order.Row].Text.Split('.', ',') is [_, { Length: >= 3 }]))
        {
            return;
        }

        // Whoever means degrees types the plant with its latitude first.
        if (plant is { } at ? !AreLikeDegrees([at, .. points]) && !AreLikeDegrees([new(at.Y, at.X), .. points])
            : !AreLikeDegrees(points))
        {
            return;
        }

        var (longitude, latitude) = points.Exists(point => Math.Abs(point.Y) > 90) ? (north, east) : (east, north);
        choice.Header.Warn(
            $"{east.Heading.Quoted} and {north.Heading.Quoted} look like degrees, but are read as a plane. For " +
            $"degrees give --column {Flag(Role.Longitude, longitude)} --column {Flag(Role.Latitude, latitude)} and --speed.");

        static string Flag(Role role, Column column) => Quote.ForShell($"{role.Word()}={column.Heading.Text}");
    }

    // Close together, far from the origin, and within the globe.
    private static bool AreLikeDegrees(List<Point> points)
    {
        var (xs, ys) = (points.ConvertAll(point => point.X), points.ConvertAll(point => point.Y));
        var (spread, widest) = (Math.Max(xs.Max() - xs.Min(), ys.Max() - ys.Min()), (X: xs.Max(Math.Abs), Y: ys.Max(Math.Abs)));
        return spread < 10 && Math.Max(widest.X, widest.Y) is <= 180 and var reach && reach > 3 * spread
            && Math.Min(widest.X, widest.Y) <= 90;
    }

    private static (Column? North, Column? East) Plane(ColumnChoice choice)
    {
        var east = choice.Take(Role.X);
        return (choice.Take(Role.Y), east);
    }
}
