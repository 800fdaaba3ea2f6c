namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each vehicle, or with a column of counts, for each type.</summary>
internal sealed class FleetSheet
{
    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly FleetRows fleet;
    private readonly List<Row> rows;
    private readonly ColumnChoice choice;
    private readonly Dictionary<Role, Column?> columns;
    private readonly List<CostRates?> rates;

    public FleetSheet(Header header)
    {
        (this.header, options, fleet) = (header, header.Options, new(header));
        rows = fleet.Rows;
        choice = new ColumnChoice(header, rows, fleet.UnitRow, fleet.IdOf);
        columns = Vocabularies.Vehicles.Roles.Except([Role.Vehicle, Role.Count, Role.Capacity])
            .ToDictionary(role => role, choice.Take);
        (columns[Role.Vehicle], columns[Role.Count]) = VehicleNumbers.Choose(choice);
        fleet.Id = columns[Role.Vehicle]?.Heading;
        Names = rows.Select(fleet.IdOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        fleet.ApplyOptions();
        LeaveOutUnavailable();
        Bases = new(
            header,
            [.. PlacesIn(Role.StartLongitude, Role.StartLatitude), .. PlacesIn(Role.EndLongitude, Role.EndLatitude)],
            columns.Where(each => each is { Key: >= Role.StartLatitude and <= Role.EndLongitude, Value: not null })
                .Select(each => each.Value!.Index));
        rates = rows.ConvertAll(row =>
            CostRates.Of(options.CostPerKm ?? Amount(Role.CostPerKm, row), options.CostPerHour ?? Amount(Role.CostPerHour, row)));
        Speed = options.Speed is null ? CommonSpeed() : null;
    }

    public IReadOnlyList<Heading> Capacities => options.Capacity is null ? choice.Candidates(Role.Capacity) : [];

    /// <summary>Of all its rows, whatever their case.</summary>
    public IReadOnlySet<string> Names { get; }

    public bool HasLoadingTime => columns[Role.VehicleLoadingTime] is not null;

    /// <summary>Those of which every type's are a multiple; null if travel costs its time.</summary>
    public CostRates? Rates => rates.Find(each => each is { IsFree: false }) ?? rates.Find(each => each is not null);

    public double? Speed { get; }

    public VehicleBases Bases { get; }

    public string? Currency => new[] { Role.CostPerKm, Role.CostPerHour, Role.FixedCost }.Select(role => columns[role]?.Unit)
        .FirstOrDefault(Units.IsMoney)?.ToUpperInvariant();

    private bool MixesRates => Rates is not null && rates.Exists(each => each is not null && !each.IsMultipleOf(Rates));

    public List<Fleet> Types(IReadOnlyList<LoadMeasure> loads, DayClock clock)
    {
        var capacities = options.Capacity is null ? CapacityColumns.For(loads, choice) : [];
        ClockColumns Times(params Column?[] ends) => new(header, ends, rows, clock, isRealDay: clock.IsShown);
        var shifts = Times(columns[Role.ShiftStart], columns[Role.ShiftEnd], columns[Role.Shift]);
        var stated = new KeyColumns<Fleet>(
            KeyTable.Vehicle,
            role => role == Role.FixedCost && options.FixedCost is not null ? null : columns[role],
            column => Times(column, null));
        var types = rows.Zip(rates).Where(entry => HasVehicles(entry.First)).Select(entry =>
        {
            var type = stated.Fill(TypeOf(entry.First, capacities), entry.First);
            var factor = entry.Second?.Over(Rates!, options.Speed ?? Speed) ?? 1;
            return type with { Shift = shifts.Read(entry.First), CostFactor = type.CostFactor * factor };
        }).ToList();
        if (types.Count == 0)
        {
            throw header.Fault(rows.Count == 0 ? "Every vehicle is left out." : "Every count of vehicles is 0.");
        }

        JudgeGaps();
        choice.Settle(Role.Capacity);
        choice.Settle(options.Speed is null ? [] : header.All(Role.Speed).Select(heading => heading.Column));
        var unused = new UnusedColumns(choice, new(rows.FindAll(HasVehicles))) { AreVehicles = true };
        new ColumnQuestions(choice, unused, fleet).AskAll();
        choice.Conclude(
            columns[Role.Count] is null ? $"{Prose.Count(rows.Count, "vehicle")}, one to a row"
                : $"{Prose.Count(rows.Count, "type")} of vehicle",
            "Not used");
        if (rates.Distinct().Count() > 1)
        {
            header.Table.Explain("Each vehicle drives at its own cost. That under Travel is the first one's.");
        }

        types = types.Count <= Limits.VehicleTypes && types.DistinctBy(type => type.Name).Count() == types.Count ? types
            : Grouped(types);
        return types.Count == 1 || options is { Vehicles: null, Capacity: null } ? types : throw header.Table.Fault(
            line: null, "--capacity and --vehicles are for one type of vehicle, but this table has several.");
    }

    /// <summary>Refuses costs that no one table of costs, times a factor for each type, can state.</summary>
    public void RequireCostsIn(SheetTravel travel)
    {
        if (MixesRates && travel.Speed is null)
        {
            throw header.Fault(
                "The vehicles' costs per km and per hour are not in one proportion, which with a table of times is not modelled.",
                header.Ignore("Plan without one of them", (columns[Role.CostPerHour] ?? columns[Role.CostPerKm])!.Index));
        }
    }

    private static List<Fleet> Grouped(List<Fleet> vehicles)
    {
        var hasNames = vehicles.DistinctBy(type => type.Name).Count() <= Limits.VehicleTypes;
        static int? Total(IEnumerable<Fleet> like) =>
            like.Any(type => type.Count is null) ? null : (int)Math.Min(int.MaxValue, like.Sum(type => (long)type.Count!));
        var types = vehicles.GroupBy(type => type with { Count = null, Drivers = [], Name = hasNames ? type.Name : null })
            .Select(like => like.Key with { Count = Total(like), Drivers = [.. like.SelectMany(type => type.Drivers)] })
            .ToList();
        return types is [{ Name: null }] ? types : [.. types.Select((type, index) => type.Name is not null
            && types.Count(other => other.Name == type.Name) == 1 ? type
            : type with { Name = $"{type.Name ?? "Type"} ({index + 1})" })];
    }

    // A vehicle that seems to cost nothing would be the first to be sent out.
    private void JudgeGaps()
    {
        if (options.FixedCost is null && columns[Role.FixedCost] is { } column && rows.Exists(row => !column[row].IsVoid)
            && rows.FindAll(row => HasVehicles(row) && column[row].IsVoid) is [var first, ..] gaps)
        {
            var names = Quote.List(gaps.Select(fleet.IdOf));
            header.Table.Warn(first.Line, $"{column.Heading.Quoted} has no value for {names}, which counts as 0.");
        }

        var isPriced = Rates is not null;
        foreach (var row in rows.Where((row, index) => isPriced && rates[index] is null && HasVehicles(row)))
        {
            (columns[Role.CostPerKm] ?? columns[Role.CostPerHour])!.Fault(
                row, "must be a number, 0 if driving costs nothing, since other vehicles have one");
        }
    }

    private void LeaveOutUnavailable()
    {
        if (columns[Role.Available] is not { } column)
        {
            return;
        }

        // An empty cell could mean either, so it is a fault.
        var idle = rows.FindAll(row => YesOrNo.In(column[row]) == false);
        rows.FindAll(row => YesOrNo.In(column[row]) is null).ForEach(row => column.Fault(row, YesOrNo.Rule));
        if (idle.Count == rows.Count && idle.Count > 0)
        {
            throw header.Fault($"By the column {column.Heading.Quoted}, no vehicle is available.");
        }

        fleet.Remove("they are not available", idle.ToHashSet().Contains);
    }

    private bool HasVehicles(Row row) => columns[Role.Count]?[row].Text != "0";

    private IEnumerable<Point> PlacesIn(Role east, Role north) => rows.Where(HasVehicles)
        .Select(row => Column.PointIn(columns[east], columns[north], row)).OfType<Point>();

    private double? Amount(Role role, Row row) => columns[role]?.Amount(row);

    private Fleet TypeOf(Row row, List<(Column Column, double Scale)> capacities)
    {
        capacities.FindAll(each => each.Column[row].IsVoid).ForEach(each => each.Column.Fault(row, Limits.AmountRule));
        var room = options.Capacity ?? [.. capacities.Select(each => each.Scale * each.Column.Amount(row) ?? 0).DefaultIfEmpty()];
        var isNamed = columns[Role.Vehicle] is { } names && (!names[row].IsBlank || rows.Exists(other => !names[other].IsBlank));
        var count = columns[Role.Count] is { } counts ? counts.Whole(row) : 1;
        return new(room, Count: TripCount.AsLimit(count ?? int.MaxValue)) { Name = isNamed ? fleet.IdOf(row) : null };
    }

    private double? CommonSpeed()
    {
        var speeds = rows.Select(row => Amount(Role.Speed, row)).OfType<double>().Distinct().ToList();
        if (speeds.Count > 1)
        {
            header.Report(
                "The vehicles differ in speed, which is not modelled.",
                new Answer("All drive as the slowest does", "speed", Figure.Of(speeds.Min())));
        }

        return speeds.Count == 0 ? null : speeds.Min() * (columns[Role.Speed]!.Unit == "mph" ? Units.Mile : 1);
    }
}
