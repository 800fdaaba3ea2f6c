namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads a day from a planner's tables: orders, and perhaps vehicles, settings and travel. Its times are in minutes.
/// </summary>
internal sealed class PlannerFiles(InputFile file, IReadOnlyDictionary<string, InputFile> others)
{
    private readonly SheetFaults faults = new(file);

    /// <param name="file">The orders, or a workbook with all tables.</param>
    /// <param name="options">Gains what a sheet of settings adds.</param>
    /// <param name="others">The files that the options name.</param>
    public static Instance Read(InputFile file, ref InstanceOptions options, IReadOnlyDictionary<string, InputFile> others)
    {
        var (files, given) = (new PlannerFiles(file, others), options);
        var read = files.faults.Try(() => files.Read(given));
        options = read.Options;
        return files.faults.Any ? throw files.faults.All() : read.Day!;
    }

    private (Instance? Day, InstanceOptions Options) Read(InstanceOptions options)
    {
        var sheets = new SheetChoice(file, options);
        options = sheets.TakeSettings() is { } settings ? SettingsSheet.Under(options, settings, faults) : options;
        var (header, clock) = (sheets.TakeOrders(options), new DayClock(options.StartAt));
        var vehicles = faults.Try(() => Vehicles(sheets, options));
        var orders = new OrderSheet(header, options, vehicles, clock, faults);
        var types = faults.Try(() => vehicles?.Types(orders.Loads, clock)) ?? TypeByOptions(orders.Loads.Count, options);
        var joined = Repeats.Join(orders.Orders, types, header.Table);
        var places = orders.Places(joined);
        var rates = vehicles?.Rates ?? CostRates.Of(options);
        var travel =
            faults.Try(() => Travel(sheets, places, orders, options with { Speed = options.Speed ?? vehicles?.Speed }, rates));
        sheets.NameTheRest();
        if (faults.Any || travel is null)
        {
            return (null, options);
        }

        vehicles?.RequireCostsIn(travel);
        var customers = joined.Select((order, index) => order.Customer with { Position = travel.Positions[index + 1] });
        return (file.Naming(() =>
            new Instance(file.Stem, customers, types[0], options.ShelfLife, travel.Positions[0], travel.Times, travel.Costs)
            {
                TimeUnit = Duration.Minutes,
                CostUnit = rates is null ? null : options.Currency ?? vehicles?.Currency ?? "money",
                StartAt = clock.StartAt,
                VehicleTypes = [.. types.Select(type => type with { Shift = type.Shift ?? orders.Plant.Hours })],
            }), options);
    }

    private FleetSheet? Vehicles(SheetChoice sheets, InstanceOptions options)
    {
        if (options.Fleet is { } path)
        {
            var header = new SheetChoice(others[path], options with { Sheet = null }).FindVehicles(options, isRequired: true)!;
            return new FleetSheet(header, options, faults);
        }

        if (sheets.FindVehicles(options, isRequired: false) is not { } own)
        {
            return null;
        }

        // A capacity that the user gives stands for one type, and so for the whole of a table that has several.
        var isReplaced = options.Capacity is not null && own.Table.RowsAfter(own.Row.Line).Skip(1).Any();
        sheets.Take(own.Table, isReplaced ? "--capacity replaces its vehicles" : null);
        return isReplaced ? null : new FleetSheet(own, options, faults);
    }

    private List<Fleet> TypeByOptions(int measures, InstanceOptions options)
    {
        var given = options.Capacity is null ? 0 : 1 + options.OtherCapacities.Count;
        if (given != Math.Max(1, measures) && options.Fleet is null)
        {
            faults.Add(new InputException($"{file.Name}: " + (given == 0
                ? "A sheet does not say what a vehicle holds. Give --capacity, or a table of vehicles with --fleet."
                : $"Give --capacity once for each column of demand. There are {measures}."))
            {
                Cures = given < Math.Max(1, measures) ? [new("capacity")] : [],
            });
        }

        return [new(options.Capacity ?? 0, options.FixedCost ?? 0,
            options.Vehicles) { OtherCapacities = options.OtherCapacities }];
    }

    private SheetTravel? Travel(SheetChoice sheets, Places places, OrderSheet orders, InstanceOptions options, CostRates? rates)
    {
        var isTabled = options.Matrix is not null || options.Distances is not null;
        var tables = isTabled ? TravelFiles.Read(options, others, places) : sheets.TakeTravel(places, options);
        sheets.TakeAllIfNamedBy(options.Files());
        orders.RequirePositions(areNeeded: tables.Count == 0);
        return new SheetTravel(file, places, options, orders.PlaneUnit).From(tables, rates);
    }
}
