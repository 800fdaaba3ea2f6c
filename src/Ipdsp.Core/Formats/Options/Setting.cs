using System.Reflection;
using static Ipdsp.Core.Formats.Syntax;

namespace Ipdsp.Core.Formats;

/// <summary>
/// One of the <see cref="InstanceOptions"/> as users type it: as a flag, in a manifest, or on a sheet of settings.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class Setting
{
    /// <summary>What the file of kept answers is called beside the sheets.</summary>
    public const string AnswersFileName = "ipdsp-answers.json";

    private readonly Syntax syntax;
    private readonly PropertyInfo property;

    // An option is the property that has its key's name, unless another is named.
    private Setting(string key, Syntax syntax, string help, string? property = null, bool isForSheets = false)
    {
        (Key, this.syntax, Help, IsForSheets) = (key, syntax, help, isForSheets);
        this.property = typeof(InstanceOptions).GetProperty(property ?? char.ToUpperInvariant(key[0]) + key[1..])!;
    }

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. OfKeys("shelfLife", "capacity", "fixedCost", "vehicles"),
        new("timePerUnit", Syntax.Of(Kind.Duration), "The production time of one unit of demand."),
        .. OfKeys("serviceTime"),
        new("speed", Speed, "For a sheet: km/h, over a table of distances or as the crow flies."),
        new("matrix", Text("FILE"), "For a sheet: a table of travel times or distances, or an OSRM table."),
        new("rounding", Choice<Rounding>(), "What is done to Euclidean distances."),
        new("sheet", Text("NAME"), "The sheet of a workbook that holds the orders."),
        new("encoding", Text("NAME"), "The code page of a file that is not Unicode."),
        new("decimal", Choice<DecimalMark>(), "The decimal mark, if a sheet leaves it open.",
            nameof(InstanceOptions.DecimalMark)),
        .. OfKeys("trips", "loadingTime", "lines", "ageFrom", "objective", "skipCost", "lateCost", "mostLate"),
        new("margin", Syntax.Of(Kind.Duration), "Plans as if every shelf life and closing time were this much shorter."),
        .. OfKeys("startAt"),
        new("usual", Text("FILE"), "An earlier plan, in which each order has its usual vehicle."),
        .. OfKeys("loyalty", "changeCost"),
        new("pin", Text("ORDER=VEHICLE"), "Lets only one vehicle serve an order.", nameof(InstanceOptions.Pins)),
        ForSheets("plant", Text("ID|LAT,LON|all"),
            "For a sheet: the one plant's row or position (X,Y where the sheet has those); all gives each plant the vehicles."),
        ForSheets("plants", Text("FILE"), "For a sheet: a table of plants, with their positions and hours."),
        ForSheets("column", Column, "For a sheet: says what a column holds, as in demand=Loaves or \"service-time=Stay as s\".",
            nameof(InstanceOptions.Columns)),
        ForSheets("ignore", Text("HEADER"), "Plans without a column, a sheet, a setting of a workbook, or a key of JSON."),
        ForSheets("leaveOut", Text("ID"), "For a sheet: leaves a row out; or, as HEADER=VALUE, every row with that value."),
        ForSheets("demand", Syntax.Of(Kind.Amount), "For a sheet with no column of demand: that of every order."),
        ForSheets("fleet", Text("FILE"), "For a sheet: a table of vehicles."),
        ForSheets("customers", Text("FILE"), "For a sheet: a table of customers, with their positions and hours."),
        ForSheets("products", Text("FILE"), "For a sheet: a table of products, with their batch times."),
        ForSheets("lineTypes", Text("FILE"), "For a sheet: a table of production lines, such as ovens."),
        ForSheets("changeovers", Text("FILE"), "For a sheet: a table of changeovers between products."),
        ForSheets("distances", Text("FILE"), "A table of distances, beside one of times."),
        ForSheets("matrixUnit", TravelUnit, "The unit of a table of travel.", nameof(InstanceOptions.MatrixUnits)),
        ForSheets("costPerKm", Syntax.Of(Kind.Amount), "For a sheet: what a kilometre costs."),
        ForSheets("costPerHour", Syntax.Of(Kind.Amount), "For a sheet: what an hour of driving costs."),
        ForSheets("hourlyPay", Syntax.Of(Kind.Amount), "For a sheet: what an hour of a driver's duty costs, waiting included."),
        ForSheets("break", Syntax.Text("BREAK"),
            "For a sheet: every driver's break, as in \"30min after 4.5h\" or \"30min in 11:30-13:30\"."),
        ForSheets("currency", Text("NAME"), "For a sheet: the name of the money, such as EUR."),
        ForSheets("day", Text("DAY"), "For a sheet of several days: the date or weekday to plan, or all."),
        ForSheets("zeroDemand", Either("visit", "leave-out"), "For a sheet: what becomes of a row with a demand of 0.",
            nameof(InstanceOptions.VisitsZeroDemand)),
        ForSheets("equalRows", Either("add", "once"), "For a sheet: what becomes of rows that are the same in every cell.",
            nameof(InstanceOptions.AddsEqualRows)),
        ForSheets("hiddenRows", Either("read", "leave-out"),
            "For a workbook: what becomes of rows that are hidden or struck out.", nameof(InstanceOptions.ReadsHiddenRows)),
        new("matrixZero", Either("no-road", "free"), "What a 0 between two places means in a table of travel.",
            nameof(InstanceOptions.ZeroIsNoRoad)),
        ForSheets("answers", Text("FILE"), $"For a sheet: kept answers; by default the {AnswersFileName} beside it."),
    ];

    /// <summary>As a manifest has it, such as "shelfLife".</summary>
    public string Key { get; }

    public string Flag => $"--{Prose.Hyphenated(Key)}";

    /// <summary>What help shows for its value.</summary>
    public string Value => syntax.Placeholder;

    /// <summary>What a value must be, to follow a subject.</summary>
    public string Rule => syntax.Rule;

    public string Help { get; }

    public bool Repeats => property.PropertyType == typeof(Load) || property.PropertyType == typeof(IReadOnlyList<string>);

    public bool IsNumber => syntax.IsNumber;

    /// <summary>Whether it is refused beside a file that is no sheet of orders.</summary>
    internal bool IsForSheets { get; }

    public static Setting Of(string key) => All.First(setting => setting.Key == key);

    /// <summary>The options that name a file, each with its path.</summary>
    public static IEnumerable<(string Key, string Path)> FilesIn(InstanceOptions options) =>
        All.Where(setting => setting.Value == "FILE" && setting.ValueIn(options) is not null)
            .Select(setting => (setting.Key, (string)setting.ValueIn(options)!));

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
    public InstanceOptions? Apply(InstanceOptions options, string text)
    {
        if (syntax.Parse(text) is not { } value)
        {
            return null;
        }

        var changed = options with { InMinutes = options.InMinutes || value is Duration { HasUnit: true } };
        property.SetValue(changed, value switch
        {
            Duration time => time.Value,
            double amount when Repeats => Load.Of([.. ValueIn(options) as Load ?? [], amount]),
            _ when Repeats => (string[])[.. ValueIn(options) as IReadOnlyList<string> ?? [], text],
            _ => value,
        });
        return changed;
    }

    /// <summary>Null if it is not given.</summary>
    internal object? ValueIn(InstanceOptions options) =>
        property.GetValue(options) is var value && value is IReadOnlyList<string> { Count: 0 } ? null : value;

    private static Setting ForSheets(string key, Syntax syntax, string help, string? property = null) =>
        new(key, syntax, help, property, isForSheets: true);

    private static IEnumerable<Setting> OfKeys(params string[] flags) => flags.Select(flag =>
        OfKey(KeyTable.Day, flag) ?? OfKey(KeyTable.Vehicle, flag) ?? OfKey(KeyTable.Order, flag)!);

    private static Setting? OfKey<TOwner>(IEnumerable<Key<TOwner>> keys, string flag) =>
        keys.FirstOrDefault(key => key.Flag?.Key == flag) is { } row ? new(flag, Syntax.Of(row.Kind), row.Flag?.Help!) : null;
}
