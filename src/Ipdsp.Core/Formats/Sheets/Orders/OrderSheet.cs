namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the rows of a sheet of orders, and the plant.</summary>
internal sealed class OrderSheet
{
    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly OrderRows rows;
    private readonly PositionColumns positions;
    private readonly Dictionary<Role, Column?> columns;
    private readonly OrderDetails details;
    private readonly ItemColumns? items;

    // The columns that say how much each row orders.
    private readonly IReadOnlyList<LoadMeasure> amounts;
    private readonly HashSet<(string Place, int Column, long Line)> counted = [];

    public OrderSheet(Header header, FleetSheet? vehicles, ProductTable? products, DayClock clock)
    {
        (this.header, options, rows) = (header, header.Options, new(header));
        var selection = new OrderSelection(rows);
        List<Row> all = selection.Plant is null ? [.. rows.Rows] : [selection.Plant, .. rows.Rows];
        var choice = new ColumnChoice(header, all, rows.UnitRow, rows.IdOf);
        var unused = new UnusedColumns(choice, rows.Profiles)
        {
            AllRows = rows.All,
            VehicleNames = vehicles?.Names ?? new HashSet<string>(),
        };

        choice.Settle(selection.Days.Columns);
        if (rows.Id is not null)
        {
            choice.Use(rows.Id);
        }

        positions = new PositionColumns(choice, unused, hasSpeed: (options.Speed ?? vehicles?.Speed) is not null);
        Role[] optional = [.. RoleNames.RolesOf(KeyTable.Order), Role.Opens, Role.Closes, Role.Window];
        columns = optional.Order().ToDictionary(role => role, role => IsOverruled(role, choice) ? null : choice.Take(role));
        AskOfTwoWindows();
        var loads = new LoadColumns(choice, unused, products is null ? vehicles?.Capacities ?? [] : []);
        items = products is null ? null : new(choice, unused, products, loads, selection.Plant);
        amounts = items?.Quantities ?? (options.Demand is null ? loads.Choose(selection.Plant, options.Day) : []);
        selection.KeepThoseWithDemand(amounts, hasDays: loads.HasDays);

        ClockColumns Times(params Column?[] ends) => new(header, ends, all, clock, positions.IsOnGlobe);
        var windows = Times(columns[Role.Opens], columns[Role.Closes], columns[Role.Window]);
        var stated = new KeyColumns<Customer>(KeyTable.Order, role => columns[role], column => Times(column, null));
        Plant = PlantOf(selection.Plant, windows, vehicles);
        details = new(choice, unused, rows.Id);
        Orders = [.. rows.Rows.Select(row => new Order(CustomerOf(row, windows, stated), row, windows.HasStart(row)))];
        RequireTotal();
        WarnOfDefaults();
        RefuseTimesBeside(products);
        choice.Settle(options.Demand is null ? [] : header.All(Role.Demand).Select(heading => heading.Column));
        new ColumnQuestions(choice, unused, rows).AskAll();
        var ofPlant = Plant.Row is null ? "" : $", and {Quote.Of(rows.IdOf(Plant.Row))} is the plant";
        choice.Conclude(Prose.Count(Orders.Count, items is null ? "order" : "row") + ofPlant, "Not used, but shown at each stop");
    }

    public IReadOnlyList<Order> Orders { get; }

    public IReadOnlyList<LoadMeasure> Loads => items?.Loads ?? amounts;

    /// <summary>Its row is null if it has none. Every vehicle keeps to its hours.</summary>
    public (Row? Row, Point? Position, TimeWindow? Hours) Plant { get; }

    public string? PlaneUnit => positions.PlaneUnit;

    /// <summary>The labels of the details that count or price one line of an order.</summary>
    public IReadOnlySet<string> LineDetails => details.OfLines;

    private Table Table => header.Table;

    /// <summary>The plant and these orders, as a table of travel has to find them.</summary>
    public Places Places(List<Order> joined)
    {
        var keys = new LocationColumns(header, rows, details.Columns);
        var listed = (Table as JoinedTable)?.Customers?.Listed.Rows;
        Place Of(string id, Row? row, Point? position) =>
            new(id, (listed is null ? row?.Line : row?.Joined?.Line) ?? 0, position, keys.LabelsOf(row));
        List<long> lines = [.. (listed ?? rows.All).Select(row => row.Line)];
        return new(
            [Of("plant", Plant.Row, Plant.Position),
                .. joined.Select(order => Of(order.Customer.Id, order.Row, order.Customer.Position))],
            Plant.Row is null ? [0, .. lines] : lines,
            positions.IsOnGlobe,
            options.Plant)
        {
            OnLookUp = (labels, followsSheet) => keys.RequireOne(joined.ConvertAll(order => order.Row), labels, followsSheet),
        };
    }

    public void RequirePositions(List<Order> joined, bool areNeeded) =>
        new OrderPositions(rows, positions).Require(joined, Plant.Row, Plant.Position, areNeeded);

    // A window that the user names stands in for opening and closing times, and the other way round.
    private bool IsOverruled(Role role, ColumnChoice choice)
    {
        var isOverruled = !header.IsGiven(role) && (role == Role.Window
            ? header.IsGiven(Role.Opens) && header.IsGiven(Role.Closes)
            : role is Role.Opens or Role.Closes && header.IsGiven(Role.Window));
        choice.Settle(isOverruled ? header.All(role).Select(heading => heading.Column) : []);
        return isOverruled;
    }

    // A shop's own hours may stand beside the window for deliveries.
    private void AskOfTwoWindows()
    {
        Column[] ends = [.. new[] { columns[Role.Opens], columns[Role.Closes] }.OfType<Column>()];
        static HashSet<double?> Moments(params IEnumerable<Cell> cells) => [.. cells.SelectMany(TypedWindow.Moments)];
        if (columns[Role.Window] is { } both && !Array.Exists(ends, end => end.Heading.IsGiven) && rows.Rows.Exists(row =>
            Moments(both[row]) is { Count: > 1 } own && !own.IsSupersetOf(Moments(ends.Select(end => end[row])))))
        {
            var (whole, parts) = (both.Index, Array.ConvertAll(ends, end => end.Index));
            var names = header.Quoted(parts);
            header.Report(
                $"The times under {header.Quoted(whole)} differ from those under {names}, and only one window can be kept.",
                header.Ignore($"Keep {header.Quoted(whole)} alone", parts),
                header.Ignore($"Keep {names} alone", whole));
        }
    }

    private (Row?, Point?, TimeWindow?) PlantOf(Row? row, ClockColumns windows, FleetSheet? vehicles)
    {
        var position = options.Plant is { } text ? positions.Typed(text) : null;
        var stated = positions.OfPlant(rows.Rows, isChosen: options.Plant is not null);
        position ??= row is null ? stated : positions.Read(row);
        if (vehicles is not null && positions.IsOnGlobe)
        {
            position = vehicles.Bases.Plant(position, isChosen: options.Plant is not null);
        }

        if (row is null)
        {
            return (null, position, null);
        }

        if (options.Plant is null && amounts.Any(load => load.Amount(row) > 0))
        {
            Table.Report(
                row.Line, "This row is the plant, but has a demand.", new Answer("It is the plant", "plant", rows.IdOf(row)));
        }

        if ((columns[Role.LoadingTime]?.Minutes(row) ?? columns[Role.ServiceTime]?.Minutes(row)) is > 0 and var stay
            && options.LoadingTime is null && vehicles?.HasLoadingTime != true)
        {
            Table.Report(row.Line, $"The plant's row gives a stay of {Figure.Of(stay)} min.",
                new("Loading takes that long before each departure", "loadingTime", Figure.Of(stay)),
                new("Loading takes no time", "loadingTime", "0"));
        }

        return (row, position, windows.Read(row));
    }

    private Customer CustomerOf(Row row, ClockColumns windows, KeyColumns<Customer> stated)
    {
        var id = rows.IdOf(row);
        if (rows.TypedId(row) == Cell.Uncalculated)
        {
            Table.Faults.Add(Table.Misread(row.Line, "The id", "", Cell.Uncalculated), kind: rows);
        }

        // An amount in a cell that is merged over the rows of one customer is their total.
        bool Counts(Column column) => counted.Add((rows.PlaceOf(row), column.Index, row.LineOf(column.Index)));
        Load demand =
            [.. (items?.OwnLoads ?? amounts).Select(load => load.Amount(row, Counts)).DefaultIfEmpty(options.Demand ?? 0)];
        var order = new Customer(id, demand, options.TimePerUnit * demand[0] ?? 0, options.ServiceTime ?? 0, positions.Read(row));
        order = stated.Fill(order with { Window = windows.Read(row), Details = details.Of(row) }, row, Counts);
        return items?.Fill(order with { ProcessingTime = 0 }, row, Counts) ?? order;
    }

    private void RequireTotal()
    {
        if (rows.Total is not { } total || Table.Faults.Any)
        {
            return;
        }

        // With no id, a row that has the demand of the only order is as likely a second order.
        var (id, demand) = (rows.TypedId(total).Text, Orders.Sum(order =>
            items is null ? order.Customer.Demand[0] : order.Customer.Items.Sum(item => (double)item.Quantity)));
        bool AddsUpTo(double sum) => amounts[0].IsVoid(total) || SheetRows.IsTotal(amounts[0].Amount(total), sum);
        var isUnchecked = amounts is [] or [{ UnitColumn: not null }, ..] || amounts[0].Parts[0][total] == Cell.Uncalculated;
        var addsUp = isUnchecked ? id.Length > 0 : AddsUpTo(demand)
            || AddsUpTo(rows.All.Sum(row => amounts[0].Parts.Sum(part => part[row].Value ?? 0)));
        if (!addsUp || (id.Length == 0 && Orders.Count < 2))
        {
            Table.Report(total.Line, id.Length == 0
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(id)} looks like a row of totals, but the demands add up to {Figure.Of(demand)}. " +
                    "Remove or rename it.");
            return;
        }

        Table.Warn(total.Line, "This row holds the totals, and is ignored.");
    }

    private void RefuseTimesBeside(ProductTable? products)
    {
        if (products is not null && columns[Role.ProcessingTime] is { } own && rows.Rows.Exists(row => !own[row].IsVoidOrZero))
        {
            header.Report(
                $"The products say how long an order takes to make, and so does {own.Heading.Quoted}.",
                [header.Ignore("Plan by the products", own.Index), .. new[] { products.Without }.OfType<Answer>()]);
        }

        if (products is not null && options.Demand is not null)
        {
            header.Report("--demand is for orders without products, whose quantities give their loads.");
        }
    }

    private void WarnOfDefaults()
    {
        if (rows.Id is null)
        {
            header.Warn("No column names the orders, so they are called by their rows. --column id=HEADER would name one.");
        }

        Row? FirstWithout(Role role) => rows.Rows.Find(row => columns[role]?[row].IsVoid != false);
        var unmade = FirstWithout(Role.ProcessingTime);
        if (unmade is not null && options.TimePerUnit is null && items is null)
        {
            Table.Warn(
                columns[Role.ProcessingTime] is null ? Math.Max(1, header.Row.Line) : unmade.Line,
                "Orders without a processing time take no time to make. Fill it in, or give --time-per-unit.");
        }

        if (unmade is null && options.TimePerUnit is not null)
        {
            Table.File.Warn("--time-per-unit has no effect, since every order has a processing time of its own.");
        }

        if (options.ServiceTime is not null && FirstWithout(Role.ServiceTime) is null)
        {
            Table.File.Warn("--service-time has no effect, since every order has a service time of its own.");
        }
    }
}
