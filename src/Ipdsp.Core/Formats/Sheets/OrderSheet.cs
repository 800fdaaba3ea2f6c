namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a sheet with a row for each order and one for the plant. Its times are in minutes.</summary>
internal sealed class OrderSheet
{
    private readonly InstanceOptions options;
    private readonly OrderHeader header;
    private readonly OrderRows rows;
    private readonly Dictionary<Role, OrderColumn> columns;
    private readonly Role[] axes;

    private OrderSheet(InputFile file, InstanceOptions options, bool withMatrix)
    {
        this.options = options;
        header = OrderHeader.Find(file, options.Sheet);
        axes = ChooseAxes(withMatrix);
        Role[] roles = [Role.Id, Role.Demand, Role.Processing, Role.Service, .. axes];
        var used = roles.Select(role => header[role]).OfType<Heading>().ToList();
        rows = new OrderRows(header, used, withMatrix);
        var cells = new CellReader(header.Table, options.DecimalMark, rows.Values);
        columns = used.ToDictionary(heading => heading.Role, heading => new OrderColumn(heading, header, rows, cells));
        header.WarnOfUnused(used);
    }

    private Table Table => header.Table;

    private bool IsOnGlobe => axes is [Role.Longitude, _];

    public static Instance Read(InputFile file, InstanceOptions options, InputFile? matrix)
    {
        if (options.Matrix is not null && matrix is null)
        {
            throw file.Fault($"The matrix {Quote.Of(options.Matrix)} was not supplied.");
        }

        if (matrix is not null && options.Speed is not null)
        {
            throw file.Fault("Both --speed and --matrix say how long travel takes. Give one.");
        }

        return new OrderSheet(file, options, matrix is not null).Build(matrix);
    }

    private Instance Build(InputFile? matrix)
    {
        var file = Table.File;
        var places = Places(isNeeded: matrix is null);
        var customers = Customers();
        var travel = matrix is not null ? TravelTable.Read(matrix, places, IsOnGlobe, options.DecimalMark)
            : IsOnGlobe ? file.Naming(() => Travel.GreatCircle(options.Speed!.Value / 60))
            : Travel.Euclidean();
        var fleet = new Fleet(
            options.Capacity ?? throw file.Fault("A sheet does not say what a vehicle holds. Give --capacity."),
            options.FixedCost ?? 0,
            options.Vehicles);
        var placed = customers.Select((customer, i) => customer with { Position = places[i + 1].Position });
        var times = Overlay.Rounded(travel, options, file);
        return file.Naming(() =>
            new Instance(file.Stem, placed, fleet, options.ShelfLife, places[0].Position, times) { TimeUnit = Duration.Minutes });
    }

    private Role[] ChooseAxes(bool withMatrix)
    {
        var hasGlobe = header[Role.Longitude] is not null && header[Role.Latitude] is not null;
        var hasPlane = header[Role.X] is not null && header[Role.Y] is not null;
        return hasGlobe && (withMatrix || options.Speed is not null) ? [Role.Longitude, Role.Latitude]
            : hasPlane ? [Role.X, Role.Y]
            : withMatrix ? []
            : throw Table.Fault(header.Row.Line, hasGlobe
                ? "Latitude and longitude do not say how long travel takes. Give --speed in km/h, or --matrix."
                : "No columns hold the position. Add x and y, or latitude and longitude, or give --matrix.");
    }

    private List<Customer> Customers()
    {
        var lines = new Dictionary<string, long>(StringComparer.Ordinal);
        var customers = new List<Customer>();
        foreach (var row in rows.Orders)
        {
            var (id, demand) = (rows.IdOf(row), columns[Role.Demand].Read(row));
            if (!lines.TryAdd(id, row.Line))
            {
                throw Table.Fault(row.Line, $"The id {Quote.Of(id)} is a duplicate: {Table.Place(lines[id])} has it too. " +
                    "Join the two orders, or give each its own id.");
            }

            var processing = Optional(Role.Processing, row) ?? options.TimePerUnit * demand;
            customers.Add(new Customer(id, demand, processing ?? 0, Optional(Role.Service, row) ?? options.ServiceTime ?? 0));
        }

        RequireTotal(customers.Sum(customer => customer.Demand));
        WarnOfDefaults();
        return customers.Count > 0 ? customers : throw Table.Fault(header.Row.Line, "There are no orders under the header.");
    }

    private double? Optional(Role role, Row row) =>
        columns.TryGetValue(role, out var column) && !column.IsBlank(row) ? column.Read(row) : null;

    private void RequireTotal(double demand)
    {
        if (rows.Total is not { } total)
        {
            return;
        }

        // With no id, a row that has the demand of the only order is as likely a second order.
        var id = rows.IdOf(total);
        if (Math.Abs(columns[Role.Demand].Read(total) - demand) > 1e-6 * demand || (id.Length == 0 && rows.Orders.Count < 2))
        {
            throw Table.Fault(total.Line, id.Length == 0
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(id)} looks like a row of totals, but the demands add up to {Figure.Of(demand)}. " +
                    "Remove or rename it.");
        }

        Table.Warn(total.Line, "This row holds the totals, and is ignored.");
    }

    private void WarnOfDefaults()
    {
        var unmade = rows.Orders.Find(row => Optional(Role.Processing, row) is null);
        if (unmade is not null && options.TimePerUnit is null)
        {
            Table.Warn(
                columns.ContainsKey(Role.Processing) ? unmade.Line : header.Row.Line,
                "Orders without a processing time take no time to make. Fill it in, or give --time-per-unit.");
        }

        if (unmade is null && options.TimePerUnit is not null)
        {
            Table.File.Warn("--time-per-unit has no effect, since every order has a processing time of its own.");
        }

        if (options.ServiceTime is not null && rows.Orders.TrueForAll(row => Optional(Role.Service, row) is not null))
        {
            Table.File.Warn("--service-time has no effect, since every order has a service time of its own.");
        }
    }

    /// <summary>The plant, then the customers. With a matrix positions serve only the map, which needs all or none.</summary>
    private List<Place> Places(bool isNeeded)
    {
        if (rows.Plant is not { } plant)
        {
            plant = isNeeded
                ? throw Table.File.Fault("No row is the plant. Add one with its position, and \"plant\" or \"depot\" as its id.")
                : new Row(0, []);
        }

        if (new[] { Role.Demand, Role.Processing, Role.Service }.Any(role => Optional(role, plant) > 0))
        {
            throw Table.Fault(plant.Line, "This row is the plant, so its demand and times must be empty or 0.");
        }

        List<Row> all = [plant, .. rows.Orders];
        var isPlaced = isNeeded || (axes.Length > 0 && !all.Any(row => axes.Any(axis => columns[axis].IsBlank(row))));
        var points =
            all.ConvertAll(row => isPlaced ? new Point(columns[axes[0]].Read(row), columns[axes[1]].Read(row)) : default(Point?));
        var scale = options.Speed is { } speed && !IsOnGlobe ? MinutesPerUnit(speed) : 1;
        return [.. all.Zip(points, (row, at) =>
            new Place(rows.IdOf(row), row.Line, at is { } p ? new(p.X * scale, p.Y * scale) : null))];
    }

    private double MinutesPerUnit(double speed)
    {
        var unit = columns[Role.X].Unit;
        if (unit is null)
        {
            Table.File.Warn(
                "With --speed, x and y are taken as kilometres. If they are degrees, call them longitude and latitude.");
        }

        return !(speed > 0) ? throw Table.File.Fault("The speed must be a positive number.") : 60 / speed * unit switch
        {
            null or "km" => 1,
            "m" => 0.001,
            "mi" or "miles" => 1.609344,
            _ => throw Table.Fault(
                header.Row.Line, $"With --speed, x and y must be in km, m or miles, but are in {Quote.Of(unit)}."),
        };
    }
}
