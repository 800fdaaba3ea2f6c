namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each vehicle, or with a column of counts, for each type.</summary>
internal sealed class FleetSheet
{
    private static readonly Role Pay = RoleNames.Named("hourly-pay")!.Value;
    private static readonly Role SpeedFactor = RoleNames.Named("speed-factor")!.Value;

    private readonly Header header;
    private readonly InstanceOptions options;
    private readonly FleetRows fleet;
    private readonly List<Row> rows;
    private readonly ColumnChoice choice;
    private readonly Dictionary<Role, Column?> columns;
    private readonly List<CostRates?> rates;
    private readonly List<double> paces;

    public FleetSheet(Header header)
    {
        (this.header, options, fleet) = (header, header.Options, new(header));
        rows = fleet.Rows;
        choice = new ColumnChoice(header, rows, fleet.UnitRow, fleet.IdOf);
        columns = Vocabularies.Vehicles.Roles.Except([Role.Vehicle, Role.Count, Role.Capacity, Role.Plant, Role.VehicleSkills])
            .ToDictionary(role => role, choice.Take);
        (columns[Role.Vehicle], columns[Role.Count]) = VehicleNumbers.Choose(choice);
        fleet.Id = columns[Role.Vehicle]?.Heading;
        Names = rows.Select(fleet.IdOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        fleet.ApplyOptions();
        LeaveOutUnavailable();
        (Bases, Skills) = (new(choice, rows.FindAll(HasVehicles), role => columns[role]), new(choice, fleet));

        // Travel is worked out for the fastest. A row without a speed drives as the slowest does.
        var speeds = rows.ConvertAll(row => options.Speed is null ? Amount(Role.Speed, row) : null);
        Speed = speeds.Max() * (columns[Role.Speed]?.Unit == "mph" ? Units.Mile : 1);
        paces = [.. rows.Zip(speeds, (row, speed) => PaceOf(row, (speed ?? speeds.Min()) / speeds.Max()))];
        rates = [.. rows.Zip(paces, (row, pace) => CostRates.Of(
            options.CostPerKm ?? Amount(Role.CostPerKm, row), (options.CostPerHour ?? Amount(Role.CostPerHour, row)) / pace))];
    }

    public IReadOnlyList<Heading> Capacities => options.Capacity is null ? choice.Candidates(Role.Capacity) : [];

    /// <summary>Of all its rows, whatever their case.</summary>
    public IReadOnlySet<string> Names { get; }

    public bool HasLoadingTime => columns[Role.VehicleLoadingTime] is not null;

    /// <summary>Those of which every type's are a multiple; null if travel costs its time.</summary>
    public CostRates? Rates => rates.Find(each => each is { IsFree: false }) ?? rates.Find(each => each is not null);

    public double? Speed { get; }

    public VehicleBases Bases { get; }

    public VehicleSkills Skills { get; }

    public string? Currency => new[] { Role.CostPerKm, Role.CostPerHour, Role.FixedCost, Pay }.Select(role => columns[role]?.Unit)
        .FirstOrDefault(Units.IsMoney)?.ToUpperInvariant();

    private bool MixesRates => Rates is not null && rates.Exists(each => each is not null && !each.IsMultipleOf(Rates));

    public List<Fleet> Types(IReadOnlyList<LoadMeasure> loads, SheetPlants plants, DayClock clock)
    {
        var capacities = options.Capacity is null ? CapacityColumns.For(loads, choice) : [];
        ClockColumns Times(params Column?[] ends) => new(header, ends, rows, clock, isRealDay: clock.IsShown);
        var shifts = Times(columns[Role.ShiftStart], columns[Role.ShiftEnd], columns[Role.Shift]);
        var stated = new KeyColumns<Fleet>(
            KeyTable.Vehicle,
            role => role == Role.FixedCost && options.FixedCost is not null ? null : columns[role],
            column => Times(column, null));
        var (homes, breaks) = (plants.ColumnIn(choice),
            options.Break is null ? new BreakColumns(header, role => columns[role], Times, clock) : null);
        var types = rows.Zip(rates, paces).Where(entry => HasVehicles(entry.First)).Select(entry =>
        {
            var (row, rate, pace) = entry;
            var type = stated.Fill(TypeOf(row, capacities), row) with { Shift = shifts.Read(row) };
            type = type with { Break = breaks?.Read(row, fleet.IdOf(row), type.Shift) };
            if (type.Break?.Fault(type, new(Duration.Minutes, StartAt: null)) is { } fault)
            {
                header.Table.Report(nameof(Fleet.Break), row, $"The break of {Quote.Of(fleet.IdOf(row))} {fault}.");
            }

            return type with
            {
                CostFactor = type.CostFactor * (rate?.Over(Rates!, options.Speed ?? Speed) ?? (1 / pace)),
                SpeedFactor = pace,
                Skills = Skills.Of(row),
                Plant = plants.AreSeveral ? plants.Of(homes, row) ?? plants.At(Bases.Of(row))?.Id : null,
            };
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
        if (paces.Distinct().Count() > 1)
        {
            header.Table.Explain("Each vehicle drives at its own speed, in proportion to that under Travel.");
        }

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
        foreach (var column in new[] { options.FixedCost is null ? columns[Role.FixedCost] : null,
            options.HourlyPay is null ? columns[Pay] : null })
        {
            if (column is not null && rows.Exists(row => !column[row].IsVoid)
                && rows.FindAll(row => HasVehicles(row) && column[row].IsVoid) is [var first, ..] gaps)
            {
                var names = Quote.List(gaps.Select(fleet.IdOf));
                header.Table.Warn(first.Line, $"{column.Heading.Quoted} has no value for {names}, which counts as 0.");
            }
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

    private double? Amount(Role role, Row row) => columns[role]?.Amount(row);

    private Fleet TypeOf(Row row, List<(Column Column, double Scale)> capacities)
    {
        capacities.FindAll(each => each.Column[row].IsVoid).ForEach(each => each.Column.Fault(row, Limits.AmountRule));
        var room = options.Capacity ?? [.. capacities.Select(each => each.Scale * each.Column.Amount(row) ?? 0).DefaultIfEmpty()];
        var isNamed = columns[Role.Vehicle] is { } names && (!names[row].IsBlank || rows.Exists(other => !names[other].IsBlank));
        var count = columns[Role.Count] is { } counts ? counts.Whole(row) : 1;
        return new(room, Count: TripCount.AsLimit(count ?? int.MaxValue)) { Name = isNamed ? fleet.IdOf(row) : null };
    }

    private double PaceOf(Row row, double? shareOfTopSpeed)
    {
        var pace = (shareOfTopSpeed is { } share && !double.IsNaN(share) ? share : 1) * (Amount(SpeedFactor, row) ?? 1);
        if (!Limits.IsSpeedFactor(pace))
        {
            (columns[SpeedFactor] ?? columns[Role.Speed])!.Fault(row, "must be within a factor of 100 of the others");
        }

        return Limits.IsSpeedFactor(pace) ? pace : 1;
    }
}
