namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the rows of a sheet of orders, and the plant.</summary>
internal sealed class OrderSheet
{
    private static readonly HashSet<string> AddressWords =
        [.. "address street postcode zip direccion domicilio endereco morada adresse anschrift strasse plz rue".Split(' ')];

    private static readonly Role[] Optional =
    [
        Role.ProcessingTime, Role.ServiceTime, Role.LoadingTime, Role.Opens, Role.Closes, Role.Window, Role.ShelfLife,
        Role.Release,
        Role.SkipCost,
    ];

    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly SheetFaults faults;
    private readonly OrderRows rows;
    private readonly List<long> lines;
    private readonly PositionColumns positions;
    private readonly Dictionary<Role, Column?> columns;
    private readonly List<(string Label, int Column)> details;

    public OrderSheet(Header header, InstanceOptions options, FleetSheet? vehicles, DayClock clock, SheetFaults faults)
    {
        (this.header, this.options, this.faults) = (header, options, faults);
        rows = new OrderRows(header, options, faults);
        lines = rows.Rows.ConvertAll(row => row.Line);
        LeaveOut();
        List<Row> all = [.. rows.Rows];
        var plant = PlantRow.Take(rows, header, options.Plant, faults);
        var choice = new ColumnChoice(header, all, rows.Units, options, faults);
        _ = rows.Id is null ? null : choice.Use(rows.Id);
        positions = new PositionColumns(choice, options);
        Loads = options.Demand is null ? LoadColumns.Choose(choice, vehicles?.Measures ?? []) : [];
        columns = Optional.ToDictionary(role => role, choice.Take);
        ClockColumns Times(params Column?[] ends) => new(header, ends, all, clock, positions.IsOnGlobe, faults);
        var windows = Times(columns[Role.Opens], columns[Role.Closes], columns[Role.Window]);
        var releases = Times(columns[Role.Release], null, null);
        Plant = PlantOf(plant, windows);
        if (vehicles is not null && positions.IsOnGlobe)
        {
            Plant = Plant with { Position = vehicles.Bases.Plant(Plant.Position, isChosen: options.Plant is not null) };
        }

        details = DetailColumns(choice);
        Orders = [.. WithDemand().Select(row => new Order(CustomerOf(row, windows, releases), row))];
        RequireTotal();
        var doubts = new OrderDoubts(header, Orders);
        doubts.OfRows(hasIds: rows.Id is not null, hasLoads: Loads.Count > 0 && !faults.Any, details);
        doubts.OfDefaults(columns, options);
        var ofPlant = plant is null ? "" : $", and {Quote.Of(rows.IdOf(plant))} is the plant";
        choice.Conclude($"{Orders.Count} order{(Orders.Count == 1 ? "" : "s")}{ofPlant}", "Not used, but shown at each stop");
    }

    public IReadOnlyList<Order> Orders { get; private set; }

    public IReadOnlyList<Column> Loads { get; }

    /// <summary>Its row is null if it has none, and its hours are those of every vehicle without a shift.</summary>
    public (Row? Row, Point? Position, TimeWindow? Hours) Plant { get; }

    public string? PlaneUnit => positions.PlaneUnit;

    private Table Table => header.Table;

    /// <summary>The plant and these orders, as a table of travel has to find them.</summary>
    public Places Places(List<Order> joined)
    {
        int[] keys = [.. header.Headings.Where(heading => heading.Role is Role.Id or Role.Name).Select(heading => heading.Column)
            .Concat(details.Where(detail => IsAddress(detail.Label)).Select(detail => detail.Column)).Take(10)];
        Place Of(string id, Row? row, Point? position) =>
            new(id, row?.Line ?? 0, position, [row is null ? "" : rows.IdOf(row), .. keys.Select(key => row?[key].Text ?? "")]);
        Orders = joined;
        return new(
            [Of("plant", Plant.Row, Plant.Position),
                .. joined.Select(order => Of(order.Customer.Id, order.Row, order.Customer.Position))],
            Plant.Row is null ? [0, .. lines] : lines,
            positions.IsOnGlobe,
            options.Plant);
    }

    /// <summary>With a table of travel, positions serve only the map, and what is wrong with them is no fault.</summary>
    public void RequirePositions(bool areNeeded)
    {
        positions.DoubtPlane(Orders, Plant.Position);
        var strays =
            positions.IsOnGlobe ? StrayPositions.In([Plant.Position, .. Orders.Select(order => order.Customer.Position)]) : [];
        foreach (var (node, wrong) in strays)
        {
            var (row, id) = node == 0 ? (Plant.Row ?? header.Row, null) : (Orders[node - 1].Row, Orders[node - 1].Customer.Id);
            var sentence = $"{(id is null ? "The plant" : Quote.Of(id))} {wrong}.";
            if (areNeeded)
            {
                Cure cure = id is null ? new("plant") { Blank = positions.Pattern } : new("leaveOut", rows.IdOf(row));
                faults.Add(Table.Fault(row.Line, $"{sentence} Mend its position, or give {cure.Setting.Flag}.", cure),
                    wrong[..5]);
            }
            else
            {
                Table.Warn(row.Line, sentence);
            }
        }

        if (areNeeded)
        {
            RequireEveryPosition();
        }
    }

    private static bool IsAddress(string label) => HeaderWords.Split(label).Any(AddressWords.Contains);

    private void RequireEveryPosition()
    {
        if (!positions.Exist)
        {
            throw details.Exists(detail => IsAddress(detail.Label))
                ? header.Fault(
                    "There are addresses, but no positions, and Ipdsp calls no outside service. Add columns of latitude " +
                    "and longitude: a geocoder gives them, such as Nominatim, the one in QGIS, or an add-on of your " +
                    "spreadsheet. Or give a table of driving times with --matrix.")
                : header.Fault(
                    "No columns hold the position. Name them with --column (latitude and longitude, or x and y), or give " +
                        $"--matrix. The columns are {header.ListColumns()}.",
                    GivenColumn.Unknown(Role.Latitude), GivenColumn.Unknown(Role.Longitude));
        }

        foreach (var (customer, row) in Orders.Where(order => order.Customer.Position is null && positions.IsBlank(order.Row)))
        {
            faults.Add(Table.Fault(
                row.Line, $"{Quote.Of(customer.Id)} has no position. Fill it in, or give --leave-out.",
                new Cure("leaveOut", rows.IdOf(row))), kind: positions);
        }

        if (Plant.Position is null && (Plant.Row is null || positions.IsBlank(Plant.Row)))
        {
            var (likely, why) = Plant.Row is null ? PlantRow.Likeliest(rows.Rows, header, hasLoads: Loads.Count > 0) : default;
            var cause = Plant.Row is not null ? "The plant's row has no position."
                : options.Plant is { } given ? $"--plant {Quote.Of(given)} is neither the id of a row nor a position."
                : "No row is the plant.";
            faults.Add(Table.Fault(
                $"{cause} Give its row with --plant ID, or its position with --plant {positions.Pattern}." +
                    (likely is null ? "" : $" {Quote.Of(rows.IdOf(likely))} {why}, so it may be the plant."),
                new Cure("plant", likely is null ? null : rows.IdOf(likely)) { Blank = positions.Pattern }));
        }
    }

    private void LeaveOut()
    {
        foreach (var id in options.LeaveOut.Distinct())
        {
            Table.File.Warn(rows.Rows.RemoveAll(row => rows.IdOf(row) == id) > 0
                ? $"{Quote.Of(id)} is left out, as asked."
                : $"No row has the id {Quote.Of(id)} that --leave-out names.");
        }
    }

    private (Row?, Point?, TimeWindow?) PlantOf(Row? row, ClockColumns windows)
    {
        var typed = options.Plant is { } text ? positions.Typed(text) : null;
        if (row is null)
        {
            return (null, typed ?? positions.OfPlant(rows.Rows), null);
        }

        var id = rows.IdOf(row);
        if (options.Plant is null && Loads.Any(load => load.Amount(row, id) > 0))
        {
            faults.Add(Table.Fault(
                row.Line, "This row is the plant, but has a demand. If that is right, say so with --plant.",
                new Cure("plant", id)));
        }

        if (new[] { Role.ProcessingTime, Role.ServiceTime, Role.LoadingTime }.Any(role => columns[role]?.Minutes(row, id) > 0))
        {
            Table.Warn(row.Line, "The plant's own durations are not used. --loading-time sets the time before each departure.");
        }

        return (row, typed ?? positions.Read(row, id), windows.Read(row, id));
    }

    // A name comes first, and under that label, so that plans can show it beside the id.
    private List<(string Label, int Column)> DetailColumns(ColumnChoice choice)
    {
        var name = header[Role.Name] ?? header.All(Role.Id).FirstOrDefault(heading =>
            heading != rows.Id && heading.Rank % Heading.Loose == Vocabularies.NameRank);
        var labels = new HashSet<string>();
        string Distinct(string label) =>
            Enumerable.Range(1, Header.MostColumns + 1).Select(count => count == 1 ? label : $"{label} ({count})")
                .First(labels.Add);
        return [.. choice.Unused.OrderBy(column => column != name?.Column)
            .Select(column => (Distinct(column == name?.Column ? Customer.NameLabel : header.Row[column].Text), column))];
    }

    private List<Row> WithDemand()
    {
        var hasDemand = rows.Rows.ToLookup(row => Loads.Count == 0 || Loads.Any(load => !load[row].IsVoid));
        if (hasDemand[false].Select(row => Quote.Of(rows.IdOf(row))).ToList() is [_, ..] names)
        {
            Table.Warn(hasDemand[false].First().Line,
                $"These rows have no demand, and are left out: {Prose.List(names, most: 10)}.");
        }

        return hasDemand[true].Any() ? [.. hasDemand[true]] : throw header.Fault("There are no orders under the header.");
    }

    private Customer CustomerOf(Row row, ClockColumns windows, ClockColumns releases)
    {
        var id = rows.IdOf(row);
        if (rows.TypedId(row) == Cell.Uncalculated)
        {
            faults.Add(Table.Misread(row.Line, "The id", "", Cell.Uncalculated), kind: rows);
        }

        double? Minutes(Role role) => columns[role]?.Minutes(row, id);
        double[] demands = [.. Loads.Select(load => load.Amount(row, id) ?? 0).DefaultIfEmpty(options.Demand ?? 0)];
        var making = Minutes(Role.ProcessingTime) ?? (options.TimePerUnit * demands[0]) ?? 0;
        return new(id, demands[0], making, Minutes(Role.ServiceTime) ?? options.ServiceTime ?? 0, positions.Read(row, id))
        {
            OtherDemands = demands[1..],
            Window = windows.Read(row, id),
            ShelfLife = Minutes(Role.ShelfLife),
            Release = releases.Read(row, id)?.From ?? 0,
            LoadingTime = Minutes(Role.LoadingTime) ?? 0,
            SkipCost = columns[Role.SkipCost]?.Amount(row, id),
            Details = [.. details.Where(detail => row[detail.Column] is { IsBlank: false } cell && cell != Cell.Uncalculated)
                .Select(detail => KeyValuePair.Create(detail.Label, row[detail.Column].Text))],
        };
    }

    private void RequireTotal()
    {
        if (rows.Total is not { } total || faults.Any)
        {
            return;
        }

        // With no id, a row that has the demand of the only order is as likely a second order.
        var (id, demand) = (rows.TypedId(total).Text, Orders.Sum(order => order.Customer.Demand));
        var isUnchecked = Loads.Count == 0 || options.LeaveOut.Count > 0 || Loads[0][total] == Cell.Uncalculated;
        var addsUp = isUnchecked ? id.Length > 0 : Math.Abs(Loads[0].Amount(total, id) - demand ?? 0) <= 1e-6 * demand;
        if (!addsUp || (id.Length == 0 && Orders.Count < 2))
        {
            faults.Add(Table.Fault(total.Line, id.Length == 0
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(id)} looks like a row of totals, but the demands add up to {Figure.Of(demand)}. " +
                    "Remove or rename it."));
            return;
        }

        Table.Warn(total.Line, "This row holds the totals, and is ignored.");
    }
}
