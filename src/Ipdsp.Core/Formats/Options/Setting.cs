using System.Globalization;

namespace Ipdsp.Core.Formats;

/// <summary>
/// One of the <see cref="InstanceOptions"/> as users type it: as a flag, in a manifest, or on a sheet of settings.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class Setting
{
    /// <summary>What the file of kept answers is called beside the sheets.</summary>
    public const string AnswersFileName = "ipdsp-answers.json";

    private static readonly Kind<double> Amount = new("N", Limits.AmountRule, Number) { IsNumber = true };
    private static readonly Kind<Duration> Time = new("DURATION", Duration.Rule, Duration.Parse);

    private readonly Func<InstanceOptions, string, InstanceOptions?> apply;

    private Setting(string key, string value, string rule, string help, Func<InstanceOptions, string, InstanceOptions?> apply) =>
        (Key, Value, Rule, Help, this.apply) = (key, value, rule, help, apply);

    public static IReadOnlyList<Setting> All { get; } =
    [
        Lasting("shelfLife", "From the start of production to arrival, such as 90, 90min, 1.5h or 1:30.",
            (options, time) => options with { ShelfLife = time }),
        Amount.Of("capacity", "The most demand that one vehicle carries; once for each measure of load.",
            (options, room) => options with { Capacity = [.. options.Capacity ?? [], room] }, repeats: true),
        Amount.Of("fixedCost", "The cost of using a vehicle, in the unit of travel cost.",
            (options, cost) => options with { FixedCost = cost }),
        Whole(int.MaxValue).Of("vehicles", "How many vehicles there are.", (options, count) => options with { Vehicles = count }),
        Lasting("timePerUnit", "The production time of one unit of demand.", (options, time) =>
            options with { TimePerUnit = time }),
        Lasting("serviceTime", "How long a vehicle stays at each stop.", (options, time) => options with { ServiceTime = time }),
        new Kind<double>("KM/H", "must be a number above 0", text => Number(text) is > 0 and var speed ? speed : null)
            { IsNumber = true }.Of(
            "speed", "For a sheet: km/h, over a table of distances or as the crow flies.",
            (options, speed) => options with { Speed = speed }),
        Text("matrix", "FILE", "For a sheet: a table of travel times or distances, or an OSRM table.",
            (options, path) => options with { Matrix = path }),
        Choice(Choices.Rounding).Of("rounding", "What is done to Euclidean distances.",
            (options, rounding) => options with { Rounding = rounding }),
        Text("sheet", "NAME", "The sheet of a workbook that holds the orders.", (options, name) => options with { Sheet = name }),
        Text("encoding", "NAME", "The code page of a file that is not Unicode.", (options, name) =>
            options with { Encoding = name }),
        Choice(Choices.DecimalMark).Of("decimal", "The decimal mark, if a sheet leaves it open.",
            (options, mark) => options with { DecimalMark = mark }),
        new Kind<int>("N|any", TripCount.Rule, TripCount.Parse).Of("trips", "The most trips of one vehicle; 1 by default.",
            (options, trips) => options with { Trips = trips }),
        Lasting("loadingTime", "How long loading takes before every departure.",
            (options, time) => options with { LoadingTime = time }),
        Whole(Limits.Lines)
            .Of("lines", "How many production lines there are.", (options, lines) => options with { Lines = lines }),
        Choice(Choices.AgeFrom)
            .Of("ageFrom", "The moment from which goods age.", (options, from) => options with { AgeFrom = from }),
        Choice(Choices.Objective).Of("objective", "The least cost, or the soonest return of the last vehicle.",
            (options, objective) => options with { Objective = objective }),
        Amount.Of("skipCost", "Lets any order be left out, at this cost or its own.",
            (options, cost) => options with { SkipCost = cost }),
        Lasting("margin", "Plans as if every shelf life and closing time were this much shorter.",
            (options, time) => options with { Margin = time }),
        new Kind<TimeOnly>("HH:MM", "must be a time of day such as 05:00", ClockTime.OfDay).Of(
            "startAt", "When production may start; the plan then shows clock times.",
            (options, time) => options with { StartAt = time }),
        Text("plant", "ID|LAT,LON", "For a sheet: the plant's row, or its position (X,Y where the sheet has those).",
            (options, plant) => options with { Plant = plant }),
        new("column", "ROLE=HEADER", $"must be ROLE=HEADER, with one of the roles {RoleNames.Listed}",
            "For a sheet: says what a column holds, as in demand=Loaves or \"service-time=Stay as s\".",
            (options, text) => GivenColumn.Parse(text) is null ? null : options with { Columns = [.. options.Columns, text] })
            { Repeats = true },
        Text("ignore", "HEADER", "Plans without a column, a sheet, a setting of a workbook, or a key of JSON.",
            (options, header) => options with { Ignore = [.. options.Ignore, header] }, repeats: true),
        Text("leaveOut", "ID", "For a sheet: leaves a row out; or, as HEADER=VALUE, every row with that value.",
            (options, id) => options with { LeaveOut = [.. options.LeaveOut, id] }, repeats: true),
        Amount.Of("demand", "For a sheet with no column of demand: that of every order.",
            (options, demand) => options with { Demand = demand }),
        Text("fleet", "FILE", "For a sheet: a table of vehicles.", (options, path) => options with { Fleet = path }),
        Text("distances", "FILE", "A table of distances, beside one of times.",
            (options, path) => options with { Distances = path }),
        new("matrixUnit", "s|min|h|m|km|mi", "must be one of s, min, h, m, km and mi", "The unit of a table of travel.",
            (options, unit) => Units.KilometresIn(unit) is null && Duration.SecondsIn(unit) is not (1 or 60 or 3600) ? null
                : options with { MatrixUnits = [.. options.MatrixUnits, unit] })
            { Repeats = true },
        Amount.Of("costPerKm", "For a sheet: what a kilometre costs.", (options, cost) => options with { CostPerKm = cost }),
        Amount.Of("costPerHour", "For a sheet: what an hour of driving costs.", (options, cost) =>
            options with { CostPerHour = cost }),
        Text("currency", "NAME", "For a sheet: the name of the money, such as EUR.", (options, name) =>
            options with { Currency = name }),
        Text("day", "DAY", "For a sheet of several days: the date or weekday to plan, or all.", (options, day) =>
            options with { Day = day }),
        Either("visit", "leave-out").Of("zeroDemand", "For a sheet: what becomes of a row with a demand of 0.",
            (options, visits) => options with { VisitsZeroDemand = visits }),
        Either("add", "once").Of("equalRows", "For a sheet: what becomes of rows that are the same in every cell.",
            (options, adds) => options with { AddsEqualRows = adds }),
        Either("read", "leave-out").Of("hiddenRows", "For a workbook: what becomes of rows that are hidden or struck out.",
            (options, reads) => options with { ReadsHiddenRows = reads }),
        Either("no-road", "free").Of("matrixZero", "What a 0 between two places means in a table of travel.",
            (options, isNoRoad) => options with { ZeroIsNoRoad = isNoRoad }),
        Text("answers", "FILE", $"For a sheet: kept answers; by default the {AnswersFileName} beside it.",
            (options, path) => options with { Answers = path }),
    ];

    /// <summary>As a manifest has it, such as "shelfLife".</summary>
    public string Key { get; }

    public string Flag => $"--{Prose.Hyphenated(Key)}";

    /// <summary>What help shows for its value.</summary>
    public string Value { get; }

    /// <summary>What a value must be, to follow a subject.</summary>
    public string Rule { get; }

    public string Help { get; }

    public bool Repeats { get; private init; }

    public bool IsNumber { get; private init; }

    public static Setting Of(string key) => All.First(setting => setting.Key == key);

    /// <summary>Sets these options, but for any whose value breaks its <see cref="Rule"/>.</summary>
    public static InstanceOptions Parse(IEnumerable<OptionValue> values, InstanceOptions? earlier = null) =>
        values.Aggregate(earlier ?? new(), (before, option) => Of(option.Key).Apply(before, option.Value) ?? before);

    /// <summary>The options that take the first choice of every question of a fault.</summary>
    public static IReadOnlyList<OptionValue> SuggestedBy(InputException fault) =>
    [
        .. fault.Questions.SelectMany(question => question.Choices[0].Options)
            .DistinctBy(option => (option.Key, Of(option.Key).Repeats ? option.Value : null)),
    ];

    /// <summary>An option that the user must fill in; <paramref name="word"/> stands for it if help's is too vague.</summary>
    internal static OptionValue Placeholder(string key, string? word = null) =>
        new(key, word ?? Of(key).Value, IsPlaceholder: true);

    /// <summary>The options with this one set; null if the text breaks the <see cref="Rule"/>.</summary>
    public InstanceOptions? Apply(InstanceOptions options, string text) => apply(options, text);

    private static double? Number(string text) => Duration.Parse(text) is { HasUnit: false } bare ? bare.Value : null;

    private static Setting Text(
        string key, string value, string help, Func<InstanceOptions, string, InstanceOptions> set, bool repeats = false) =>
        new(key, value, "must not be blank", help, (options, text) => string.IsNullOrWhiteSpace(text) ? null : set(options, text))
        {
            Repeats = repeats,
        };

    private static Setting Lasting(string key, string help, Func<InstanceOptions, double, InstanceOptions> set) =>
        Time.Of(key, help, (options, time) => set(options, time.Value) with { InMinutes = options.InMinutes || time.HasUnit });

    private static Kind<int> Whole(int most) => new(
        "N",
        FormattableString.Invariant($"must be a whole number from 1 to {most:N0}"),
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && double.IsInteger(count) && count >= 1 && count <= most ? (int)count : null)
    { IsNumber = true };

    private static Kind<bool> Either(string yes, string no) => new($"{yes}|{no}", $"must be {yes} or {no}", text =>
        HeaderWords.AreAlike(text, yes) ? true : HeaderWords.AreAlike(text, no) ? false : null);

    private static Kind<T> Choice<T>(IReadOnlyDictionary<string, T> choices)
        where T : struct, Enum
    {
        var words = string.Join('|', choices.Values.Distinct().Select(choices.WordFor));
        return new(words, $"must be one of {words}",
            text => choices.TryGetValue(text.Trim().ToLowerInvariant().Replace(' ', '-'), out var choice) ? choice : null);
    }

    private sealed record Kind<T>(string Value, string Rule, Func<string, T?> Parse)
        where T : struct
    {
        public bool IsNumber { get; init; }

        public Setting Of(string key, string help, Func<InstanceOptions, T, InstanceOptions> set, bool repeats = false) =>
            new(key, Value, Rule, help, (options, text) => Parse(text) is { } value ? set(options, value) : null)
            {
                Repeats = repeats,
                IsNumber = IsNumber,
            };
    }
}
