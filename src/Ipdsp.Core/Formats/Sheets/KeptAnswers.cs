using System.Text.Json.Nodes;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// The options that a planner has given once, for every sheet with the same header. Those that speak of one day are not kept.
/// </summary>
[Experimental(Unstable.Id)]
public static class KeptAnswers
{
    private const string Format = "ipdsp-answers/1";

    /// <summary>Whether an option holds for tomorrow's sheet too. A file of answers names no other file.</summary>
    public static bool CanKeep(OptionValue option) => option.Key switch
    {
        "day" or "encoding" or "usual" or "pin" => false,
        "leaveOut" => option.Value.Contains('='),
        "sheet" => !option.Value.Any(char.IsDigit) && TypedDay.In([option.Value]).Count == 0,
        _ => Setting.Of(option.Key).Value != "FILE",
    };

    /// <summary>The text of a file of answers, with these options added for sheets like this one.</summary>
    /// <param name="earlier">The file so far, if there is one.</param>
    /// <param name="sheet">The orders.</param>
    /// <param name="given">The options by which they were read.</param>
    public static string Add(InputFile? earlier, InputFile sheet, InstanceOptions given, IReadOnlyList<OptionValue> kept)
    {
        var (tables, entries) = (Table.In(sheet, new(sheet)), earlier is null ? [] : Entries(earlier));
        var old = Find(entries, tables);
        var options = LayeredOptions.Under(given, Setting.Parse(old?.Options ?? []));
        var columns = old?.Columns ?? ShapeOf(new SheetChoice(sheet, tables, options, new(sheet)).TakeOrders().Table);
        var replaced = kept.Select(Identity).ToHashSet();
        entries.Remove(old!);
        entries.Add(new(columns, [.. old?.Options.Where(option => !replaced.Contains(Identity(option))) ?? [], .. kept]));
        return Write(entries);
    }

    /// <summary>A file of answers as Ipdsp would write it.</summary>
    public static string Rewrite(InputFile answers) => Write(Entries(answers));

    /// <summary>The options that were kept for these tables; none if their headers are new.</summary>
    internal static InstanceOptions For(IReadOnlyList<Table> tables, InputFile answers, InputFile orders)
    {
        var options = Find(Entries(answers), tables)?.Options ?? [];
        orders.OnReading?.Invoke(options.Count == 0 ? $"{answers.Name}: No answers are kept for a sheet with this header."
            : new Answer($"{answers.Name}: Kept answers, unless an option or a setting replaces them", options).ToString());
        return Setting.Parse(options);
    }

    private static string Write(List<Entry> entries)
    {
        var listed = entries.Select(entry =>
        {
            var options = Setting.All.SelectMany(setting => entry.Options.Where(option => option.Key == setting.Key));
            return $"{{ \"columns\": {JsonLayout.Text(new JsonArray([.. entry.Columns]))},\n" +
                $"      \"options\": {{ {InstanceOptionsJson.Write(options)} }} }}";
        });
        var sheets = entries.Count == 0 ? "[]" : $"[\n    {string.Join(",\n    ", listed)}\n  ]";
        return $"{{\n  \"format\": \"{Format}\",\n  \"sheets\": {sheets}\n}}\n";
    }

    /// <summary>Equal for two options of which the later replaces the earlier.</summary>
    private static (string, string?) Identity(OptionValue option) => (option.Key, option.Key switch
    {
        "column" => GivenColumn.Parse(option.Value) is { Role: not Role.Note } column ? column.Subject : option.Value,
        "ignore" or "leaveOut" => option.Value,
        _ => null,
    });

    private static string[] ShapeOf(Table table) => Header.In(table, Vocabularies.Orders, new()) is { } header
        ? [.. header.Row.Cells.Take(header.Row.Width).Select(cell => cell.Text)]
        : [];

    private static Entry? Find(List<Entry> entries, IReadOnlyList<Table> tables)
    {
        var shapes = entries.Count == 0 ? [] : tables.Select(ShapeOf).ToList();
        return entries.FindLast(entry => shapes.Exists(shape => shape.Length == entry.Columns.Length
            && shape.Zip(entry.Columns).All(pair => HeaderWords.AreAlike(pair.First, pair.Second))));
    }

    private static List<Entry> Entries(InputFile file)
    {
        var root = JsonField.Parse(file).Required().AllowKeys("format", "sheets");
        root.RequireFormat(Format);
        var entries = root["sheets"].Required().Items().Select(sheet =>
        {
            var options = sheet.AllowKeys("columns", "options")["options"].AllowKeys([.. InstanceOptionsJson.Keys]);
            var listed = InstanceOptionsJson.Listed(options).ToList();
            listed.FindAll(each => !CanKeep(each.Option))
                .ForEach(each => each.Field.Fault("This option cannot be kept. Give it each time."));
            return new Entry([.. sheet["columns"].Required().Items().Select(name => name.Text() ?? "")],
                listed.ConvertAll(each => each.Option));
        }).ToList();
        root.ThrowIfFaulty();
        return entries;
    }

    private sealed record Entry(string[] Columns, List<OptionValue> Options);
}
