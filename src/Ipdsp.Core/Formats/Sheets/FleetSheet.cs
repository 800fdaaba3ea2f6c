namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each vehicle, or with a column of counts, for each type.</summary>
internal sealed class FleetSheet
{
    private const int MostRows = 10_000;

    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly SheetFaults faults;
    private readonly List<Row> rows;
    private readonly ColumnChoice choice;
    private readonly Dictionary<Role, Column?> columns;
    private readonly List<CostRates?> rates;

    public FleetSheet(Header header, InstanceOptions options, SheetFaults faults)
    {
        (this.header, this.options, this.faults) = (header, options, faults);
        rows = [.. header.Table.RowsAfter(header.Row.Line).Take(MostRows + 1)];
        if (rows.Count is 0 or > MostRows)
        {
            throw header.Fault("A table of vehicles needs 1 to 10,000 rows under its header.");
        }

        choice = new ColumnChoice(header, rows, units: null, options, faults);
        columns = Vocabularies.Vehicles.Roles.Except([Role.Vehicle, Role.Capacity]).ToDictionary(role => role, choice.Take);
        columns[Role.Vehicle] = header[Role.Vehicle] is { } names ? choice.Use(names) : null;
        rates = rows.ConvertAll(row =>
            CostRates.Of(options.CostPerKm ?? Amount(Role.CostPerKm, row), options.CostPerHour ?? Amount(Role.CostPerHour, row)));
        Speed = options.Speed is null ? CommonSpeed() : null;
    }

    /// <summary>What each of its capacities measures, where its header says.</summary>
    public IReadOnlyList<string?> Measures => [.. choice.Candidates(Role.Capacity).Select(LoadColumns.MeasureOf)];

    /// <summary>Those of which every type's are a multiple; null if travel costs its time.</summary>
    public CostRates? Rates => rates.Find(each => each is { IsFree: false }) ?? rates.Find(each => each is not null);

    public double? Speed { get; }

    public string? Currency => new[] { Role.CostPerKm, Role.CostPerHour, Role.FixedCost }.Select(role => columns[role]?.Unit)
        .FirstOrDefault(unit =>
            unit is "€" or "$" or "£" or "r$" or "eur" or "usd" or "gbp" or "brl" or "chf")?.ToUpperInvariant();

    private bool MixesRates => Rates is not null && rates.Exists(each => each is not null && !each.IsMultipleOf(Rates));

    public List<Fleet> Types(IReadOnlyList<Column> loads, DayClock clock)
    {
        var capacities = options.Capacity is null ? LoadColumns.CapacitiesFor(loads, choice) : [];
        Column?[] shift = [columns[Role.ShiftStart], columns[Role.ShiftEnd], columns[Role.Shift]];
        var shifts = new ClockColumns(header, shift, rows, clock, isRealDay: clock.IsShown, faults);
        var types = rows.Index().Where(entry => columns[Role.Count]?[entry.Item].Text != "0")
            .Select(entry => TypeOf(entry.Item, capacities, shifts, rates[entry.Index])).ToList();
        if (types.Count == 0)
        {
            throw header.Fault("Every count of vehicles is 0.");
        }

        choice.Conclude(columns[Role.Count] is null ? $"{rows.Count} vehicles, one to a row" : $"{rows.Count} types of vehicle",
            "Not used");
        types = types.Count <= Limits.VehicleTypes && types.DistinctBy(type => type.Name).Count() == types.Count ? types
            : Grouped(types);
        if (types.Count > 1 && (options.Vehicles is not null || options.Capacity is not null))
        {
            throw header.Table.Fault("--capacity and --vehicles are for one type of vehicle, but this table has several.");
        }

        return options.Vehicles is null ? types : [types[0] with { Count = options.Vehicles }];
    }

    /// <summary>Refuses costs that no one table of costs, times a factor for each type, can state.</summary>
    public void RequireCostsIn(SheetTravel travel)
    {
        if (MixesRates && travel.Speed is null)
        {
            throw header.Fault(
                "The vehicles' costs per km and per hour are not in one proportion, which with a table of times is not modelled.",
                new Cure("ignore", (columns[Role.CostPerHour] ?? columns[Role.CostPerKm])!.Heading.Text));
        }
    }

    private static List<Fleet> Grouped(List<Fleet> vehicles)
    {
        var hasNames = vehicles.DistinctBy(type => type.Name).Count() <= Limits.VehicleTypes;
        var types =
            vehicles.GroupBy(type => type with { Count = null, Name = hasNames ? type.Name : null }).Select(like => like.Key with
            {
                Count =
                like.Any(type => type.Count is null) ? null : (int)Math.Min(int.MaxValue, like.Sum(type => (long)type.Count!)),
            }).ToList();
        return types is [{ Name: null }] ? types : [.. types.Select((type, index) => type.Name is not null
            && types.Count(other => other.Name == type.Name) == 1 ? type
            : type with { Name = $"{type.Name ?? "Type"} ({index + 1})" })];
    }

    private string NameOf(Row row) => columns[Role.Vehicle]?[row] is { IsBlank: false } name ? name.Text : $"row {row.Line}";

    private double? Amount(Role role, Row row) => columns[role]?.Amount(row, NameOf(row));

    private Fleet TypeOf(Row row, List<(Column Column, double Scale)> capacities, ClockColumns shifts, CostRates? own)
    {
        var name = NameOf(row);
        capacities.FindAll(each => each.Column[row].IsVoid).ForEach(each => each.Column.Fault(row, name, Limits.AmountRule));
        double[] room = options.Capacity is { } first ? [first, .. options.OtherCapacities]
            : [.. capacities.Select(each => each.Scale * each.Column.Amount(row, name) ?? 0).DefaultIfEmpty()];
        var count = columns[Role.Count] is null ? 1 : Whole(Role.Count, row);
        return new(room[0], options.FixedCost ?? Amount(Role.FixedCost, row) ?? 0, TripCount.AsLimit(count ?? int.MaxValue))
        {
            Name = columns[Role.Vehicle]?[row].IsBlank == false ? name : null,
            OtherCapacities = room[1..],
            Trips = TripCount.AsLimit(Whole(Role.Trips, row) ?? 1),
            LoadingTime = columns[Role.VehicleLoadingTime]?.Minutes(row, name) ?? 0,
            Shift = shifts.Read(row, name),
            MaxDuration = columns[Role.MaxDuration]?.Minutes(row, name),
            CostFactor = (Amount(Role.CostFactor, row) ?? 1) * (own?.Over(Rates!, options.Speed ?? Speed) ?? 1),
        };
    }

    private int? Whole(Role role, Row row)
    {
        if (columns[role] is not { } column || column[row].IsVoid)
        {
            return null;
        }

        var count = TripCount.Parse(column[row].Text);
        if (count is null)
        {
            column.Fault(row, NameOf(row), TripCount.Rule);
        }

        return count;
    }

    private double? CommonSpeed()
    {
        var speeds = rows.Select(row => Amount(Role.Speed, row)).OfType<double>().Distinct().ToList();
        if (speeds.Count > 1)
        {
            faults.Add(header.Fault(
                "The vehicles differ in speed, which is not modelled. Give one for all with --speed.",
                new Cure("speed", Figure.Of(speeds.Min()))));
        }

        return speeds.Count == 0 ? null : speeds.Min() * (columns[Role.Speed]!.Unit == "mph" ? TravelUnit.Mile : 1);
    }
}
