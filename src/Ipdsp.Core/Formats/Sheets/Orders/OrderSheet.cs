namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the rows of a sheet of orders, and the plants.</summary>
internal sealed class OrderSheet
{
    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly OrderRows rows;
    private readonly PositionColumns positions;
    private readonly Dictionary<Role, Column?> columns;
    private readonly OrderDetails details;
    private readonly ItemColumns? items;
    private readonly WindowColumns windows;
    private readonly PickupColumns pickups;
    private readonly SkillColumns skills;
    private readonly OrderPlants plants;

    // The columns that say how much each row orders.
    private readonly IReadOnlyList<LoadMeasure> amounts;
    private readonly HashSet<(string Place, int Column, long Line)> counted = [];

    public OrderSheet(Header header, FleetSheet? vehicles, ProductTable? products, Header? plantTable, DayClock clock)
    {
        (this.header, options, rows) = (header, header.Options, new(header));
        var selection = new OrderSelection(rows);
        List<Row> all = [.. selection.Plants, .. rows.Rows];
        var choice = new ColumnChoice(header, all, rows.UnitRow, rows.IdOf);
        var unused = new UnusedColumns(choice, rows.Profiles)
        {
            AllRows = rows.All,
            VehicleNames = vehicles?.Names ?? new HashSet<string>(),
        };

        choice.Settle(selection.Days.Columns.Concat(rows.OfProgress.Keys));
        if (rows.Id is not null)
        {
            choice.Use(rows.Id);
        }

        var hasSpeed = (options.Speed ?? vehicles?.Speed) is not null || options.Roads is not null;
        positions = new PositionColumns(choice, unused, hasSpeed);
        columns = RoleNames.RolesOf(KeyTable.Order).Order().ToDictionary(role => role, choice.Take);
        windows = new(choice, rows.Rows);
        skills = new(choice, unused, vehicles?.Skills);
        var plantRow = selection.Plants.ElementAtOrDefault(0);
        var loads = new LoadColumns(choice, unused, products is null ? vehicles?.Capacities ?? [] : []);
        items = products is null ? null : new(choice, unused, products, loads, plantRow);
        amounts = items?.Quantities ?? (options.Demand is null ? loads.Choose(plantRow, options.Day) : []);
        pickups =
            new(choice, unused, Loads, row => items is not null || columns[Role.ProcessingTime]?[row].IsVoidOrZero == false);
        selection.KeepThoseWithDemand(amounts.Count == 0 ? [] : [.. amounts, .. pickups.Amounts], hasDays: loads.HasDays);

        ClockColumns Times(params Column?[] ends) => new(header, ends, all, clock, positions.IsOnGlobe);
        windows.Survey(Times);
        var stated = new KeyColumns<Customer>(KeyTable.Order, role => columns[role], column => Times(column, null));
        var listed = plantTable is null ? [] : PlantTable.Read(plantTable, positions, hasSpeed, clock);
        plants = new(choice, rows, positions, [.. selection.Plants.Select(row => PlantOf(row, vehicles)), .. listed], vehicles);
        details = new(choice, unused, rows.Id);
        Orders = [.. rows.Rows.Select(row => new Order(CustomerOf(row, stated), row, windows.HasStart(row)))];
        RequireTotal();
        WarnOfDefaults();
        RefuseTimesBeside(products);
        choice.Settle(options.Demand is null ? [] : header.All(Role.Demand).Select(heading => heading.Column));
        new ColumnQuestions(choice, unused, rows).AskAll();
        var ofPlant = Plants.AreSeveral ? $", from the plants {Quote.List(Plants.All.Select(plant => plant.Id))}"
            : Plants.All[0].Id is { } id ? $", and {Quote.Of(id)} is the plant" : "";
        choice.Conclude(Prose.Count(Orders.Count, items is null ? "order" : "row") + ofPlant, "Not used, but shown at each stop");
    }

    public IReadOnlyList<Order> Orders { get; }

    public IReadOnlyList<LoadMeasure> Loads => items?.Loads ?? amounts;

    public SheetPlants Plants => plants.Plants;

    public string? PlaneUnit => positions.PlaneUnit;

    /// <summary>The labels of the details that count or price one line of an order.</summary>
    public IReadOnlySet<string> LineDetails => details.OfLines;

    private Table Table => header.Table;

    /// <summary>The plants and these orders, as a table of travel has to find them.</summary>
    public Places Places(List<Order> joined)
    {
        var keys = new LocationColumns(header, rows, details.Columns);
        var listed = (Table as JoinedTable)?.Customers?.Listed.Rows;
        Place Of(string id, Row? row, Point? position) =>
            new(id, (listed is null ? row?.Line : row?.Joined?.Line) ?? 0, position, keys.LabelsOf(row));
        List<long> lines = [.. (listed ?? rows.All).Select(row => row.Line)];

        // Plants without a row come before the first, in a table that follows the sheet.
        var own = Plants.All.Select(
            (plant, index) => Of(plant.Id ?? "plant", plant.Row, plant.Position) is var place && plant.Row is null
            ? place with { Line = index + 1 - Plants.All.Count, Labels = Array.ConvertAll(place.Labels, _ => plant.Id ?? "") }
            : place).ToList();
        return new(
            [.. own, .. joined.Select(order => Of(order.Customer.Id, order.Row, order.Customer.Position))],
            [.. own.Where((_, index) => Plants.All[index].Row is null).Select(place => place.Line), .. lines],
            positions.IsOnGlobe,
            options.Plant)
        {
            Plants = own.Count,
            OnLookUp = (labels, followsSheet) => keys.RequireOne(joined.ConvertAll(order => order.Row), labels, followsSheet),
        };
    }

    public void RequirePositions(List<Order> joined, bool areNeeded) =>
        new OrderPositions(rows, positions).Require(joined, Plants.All, areNeeded);

    private SheetPlant PlantOf(Row row, FleetSheet? vehicles)
    {
        if ((options.Plant is null || SheetPlants.IsAll(options.Plant)) && amounts.Any(load => load.Amount(row) > 0))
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

        var hours = windows.Read(row, rows.IdOf(row));
        if (hours.Count > 1)
        {
            Table.Report(row.Line, "A plant's hours must be one stretch of time.");
        }

        return new(rows.IdOf(row), positions.Read(row))
        {
            Row = row,
            Hours = hours.Count == 1 ? hours[0] : null,
            Names = [.. rows.NamesOf(row)],
        };
    }

    private Customer CustomerOf(Row row, KeyColumns<Customer> stated)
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
        order = stated.Fill(
            order with
            {
                Windows = windows.Read(row, id),
                LateCost = options.LateCost,
                Skills = [.. skills.Of(row), .. plants.SkillsOf(row)],
                Details = rows.OfProgress.Any(column => column.Value.Contains(row[column.Key].Text))
                    ? [.. details.Of(row), new(Customer.DeliveredLabel, "yes")] : details.Of(row),
            },
            row,
            Counts);
        if (order is { MostLate: not null, LateCost: null })
        {
            Table.Report(
                nameof(Customer.MostLate), row, $"{Quote.Of(id)} may be late, but nothing says what that costs.",
                new("Give the cost of a minute", Setting.Placeholder("lateCost")),
                header.Ignore("Nothing may be late", header.ColumnsOf(heading => heading.Role.Word() == "most-late")));
        }

        return pickups.Fill(items?.Fill(order with { ProcessingTime = 0 }, row, Counts) ?? order, row, Counts);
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
