namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads a day from a planner's tables: orders, and perhaps vehicles, settings and travel. Its times are in minutes.
/// </summary>
internal sealed class PlannerFiles(InputFile file, InstanceOptions options, IReadOnlyDictionary<string, InputFile> others)
{
    private readonly SheetFaults faults = new(file);

    private InstanceOptions Options => options;

    /// <param name="options">Gains what a sheet of settings and kept answers add.</param>
    /// <param name="others">The files that the options name.</param>
    public static Instance Read(InputFile file, ref InstanceOptions options, IReadOnlyDictionary<string, InputFile> others)
    {
        var files = new PlannerFiles(file, options, others);
        var day = files.faults.Try(files.Read);
        options = files.Options;
        return files.faults.Any ? throw files.faults.All() : day!;
    }

    private Instance? Read()
    {
        var tables = Table.In(file, faults);
        var kept = options.Answers is { } path ? KeptAnswers.For(tables, others[path], file) : new();
        options = options with { KeptUnread = [.. Unread(kept).Except(Unread(options))] };
        var sheets = new SheetChoice(file, tables, LayeredOptions.Under(options, kept), faults);
        var settings = sheets.TakeSettings() is { } sheet ? SettingsSheet.Read(sheet, sheets.Options.Ignore) : new();
        sheets.Options = options = LayeredOptions.Under(LayeredOptions.Under(options, settings), kept);
        IReadOnlyList<Table> Open(string named) => named == file.Name ? tables : Table.In(others[named], faults);
        var (making, clock) = (new ProductionSheets(sheets, tables, Open), new DayClock(options.StartAt));
        var plantTable = sheets.Take(
            "plants", Vocabularies.Plants, each => PlantTable.IsOne(each, tables),
            options.Plants is { } listed ? (listed, Open(listed), PlantTable.Name) : null);
        var header = sheets.TakeSideSheets(WithCustomers(sheets.TakeOrders(making.Products), sheets, Open));
        var vehicles =
            faults.Try(() => Vehicles(sheets, [header, .. making.Headers, .. new[] { plantTable }.OfType<Header>()], tables));
        making.ReadProducts(vehicles?.Capacities ?? []);
        var orders = new OrderSheet(header, vehicles, making.Products, plantTable, clock);
        var (plants, shifts) = (orders.Plants, new Shifts(header.Table, clock));
        var stated = faults.Try(() => vehicles?.Types(orders.Loads, plants, clock));
        var rates = vehicles?.Rates ?? CostRates.Of(options);
        var types = WithDrivers(stated ?? TypeByOptions(orders.Loads.Count, vehicles), hasRates: rates is not null, clock);
        types = plants.Base(types, orders.Orders.SelectMany(order => order.Customer.Skills).ToHashSet())
            .ConvertAll(type => shifts.Within(type, plants.HoursOf(type)));
        var joined = Repeats.Join(
            OrderVehicles.Resolve(shifts.Place(orders.Orders, types), types, header), types, orders.LineDetails, header.Table);
        var production = faults.Try(() => making.Read(plants, clock, file, faults));
        if (plants.AreSeveral && (production is not null || joined.Exists(order => order.Customer.ProcessingTime > 0)))
        {
            var count = options.Lines ?? 1;
            options = production?.LineTypes[0].Name is null ? options with { Lines = null } : options;
            production = faults.Try(() => file.Naming(() => plants.Base(production, count)));
        }

        var travel = faults.Try(() => Travel(sheets, orders, joined, options.Speed ?? vehicles?.Speed, rates));
        sheets.SettleTheRest(header);
        if (faults.Any || travel is null)
        {
            return null;
        }

        vehicles?.RequireCostsIn(travel);
        var money = rates is null && types.TrueForAll(type => type.DutyCost == 0) ? null
            : options.Currency ?? vehicles?.Currency ?? Notation.AnyMoney;
        return travel.DayOf(joined.Select(order => order.Customer), types, production, plants.All.Select(plant => plant.Id))
            .WithCostUnit(money).WithStartAt(clock.StartAt);
    }

    private static IEnumerable<string> Unread(InstanceOptions options) => options.Ignore.Concat(
        options.Columns.Select(GivenColumn.Parse).Where(column => column?.Role == Role.Note).Select(column => column!.Header));

    private Header WithCustomers(Header orders, SheetChoice sheets, Func<string, IReadOnlyList<Table>> open)
    {
        var customers = sheets.Take(
            "customers", Vocabularies.Orders, each => CustomerTable.IsOne(each, orders),
            options.Customers is { } path ? (path, open(path), Topics.Customer) : null);
        return customers is null ? orders : CustomerTable.Join(orders, customers);
    }

    /// <param name="headers">
    /// Those of the orders and of production. Each learns which names an option could take for another's.
    /// </param>
    private FleetSheet? Vehicles(SheetChoice sheets, List<Header> headers, IReadOnlyList<Table> tables)
    {
        var header = options.Fleet is { } path
            ? new SheetChoice(others[path], Table.In(others[path], faults), options, faults).RequireVehicles()
            : sheets.FindVehicles();
        headers.AddRange(header is null ? [] : [header]);
        headers.ForEach(own => own.IsShared = name =>
            tables.Any(table => table.IsAmong([name])) || headers.Exists(other => other != own && other.Find(name) is [_, ..]));
        return header is null ? null : new FleetSheet(header);
    }

    private List<Fleet> TypeByOptions(int measures, FleetSheet? vehicles)
    {
        var given = options.Capacity?.Count ?? 0;
        var isInQuestion = measures == 0 && options.Demand is null && given > 0;
        if (given != Math.Max(1, measures) && !isInQuestion && options.Fleet is null && vehicles is null)
        {
            Answer[] choices =
                [new("Give its capacity", Setting.Placeholder("capacity")),
                    new("Give a table of vehicles", Setting.Placeholder("fleet"))];
            faults.Add(given == 0 ? file.Ask("The sheet does not say what a vehicle holds.", choices)
                : file.Ask($"Give --capacity once for each column of demand. There are {measures}.",
                    given < measures ? choices : []));
        }

        return [new(options.Capacity ?? 0, options.FixedCost ?? 0, options.Vehicles)];
    }

    // Where the drivers are paid and nothing says what driving costs, it costs nothing more.
    private List<Fleet> WithDrivers(List<Fleet> types, bool hasRates, DayClock clock)
    {
        BreakRule? BreakOf(Fleet type) => options.Break is not { } text ? type.Break
            : TypedBreak.Parse(text) is { IsWhole: true } typed
                ? typed.On(clock, header: "", type.Shift) ?? throw file.Fault($"--break {Quote.Of(text)} {Pause.Unclear}.")
            : throw file.Fault($"--break {TypedBreak.Rule}, but is {Quote.Of(text)}.");
        types = types.ConvertAll(
            type => type with { Break = BreakOf(type), DutyCost = options.HourlyPay / 60 ?? type.DutyCost });
        return hasRates || types.TrueForAll(type => type.DutyCost == 0)
            ? types
            : types.ConvertAll(type => type with { CostFactor = 0 });
    }

    private SheetTravel? Travel(SheetChoice sheets, OrderSheet orders, List<Order> joined, double? speed, CostRates? rates)
    {
        var (places, driven) = (orders.Places(joined), options with { Speed = speed });
        var isTabled = options.Matrix is not null || options.Distances is not null;
        var tables = isTabled ? TravelFiles.Read(options, others, places) : sheets.TakeTravel(places, driven);
        sheets.TakeAllIfNamedBy(options.Files());
        orders.RequirePositions(joined, areNeeded: tables.Count == 0);
        return new SheetTravel(file, places, driven, orders.PlaneUnit) { MayFetch = !faults.Any }.From(tables, rates);
    }
}
