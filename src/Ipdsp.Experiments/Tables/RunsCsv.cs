using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Ipdsp.Experiments;

/// <summary>Reads runs.csv back: as this or an earlier version wrote it, or as a spreadsheet saved it again.</summary>
public sealed class RunsCsv
{
    private static readonly string[] Needed = ["instance", "method", "seed", "time_limit", "status", "cost"];

    private readonly CsvParser parser;
    private readonly string fileName;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> texts = [];

    private RunsCsv(CsvParser parser, string fileName) => (this.parser, this.fileName) = (parser, fileName);

    /// <exception cref="InputException">The file is not a table of runs.</exception>
    public static IReadOnlyList<RunRow> Read(Stream content, string fileName)
    {
        using var text = new StreamReader(content, leaveOpen: true);
        return Read(text, fileName);
    }

    /// <inheritdoc cref="Read(Stream, string)"/>
    public static IReadOnlyList<RunRow> Read(TextReader text, string fileName)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            DetectDelimiter = true,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using var parser = new CsvParser(text, dialect, leaveOpen: true);
        return new RunsCsv(parser, fileName).ReadRows();
    }

    private List<RunRow> ReadRows()
    {
        foreach (var (index, name) in (ReadLine() ? parser.Record! : []).Index())
        {
            columns.TryAdd(name, index);
        }

        if (Array.Find(Needed, name => !columns.ContainsKey(name)) is { } missing)
        {
            throw new InputException(
                $"{fileName} has no column \"{missing}\". Give the runs.csv of an experiment, or its folder.");
        }

        var (rows, seen) = (new List<RunRow>(), new HashSet<(string, string, int, double)>());
        while (ReadLine())
        {
            var row = ReadRow();
            rows.Add(seen.Add((row.Instance.Name, row.Method, row.Seed, row.TimeLimit))
                ? row
                : throw Fault("this instance, method, seed and time limit are on an earlier line too."));
        }

        return rows;
    }

    private bool ReadLine()
    {
        while (parser.Read())
        {
            if (!parser.Record!.All(string.IsNullOrWhiteSpace))
            {
                return true;
            }
        }

        return false;
    }

    private RunRow ReadRow()
    {
        var missing = Array.Find(Needed, name => columns[name] >= parser.Count || (name != "cost" && Text(name).Length == 0));
        if (missing is not null)
        {
            throw Fault($"there is no {missing}. Is the file cut short?");
        }

        var status = RunStatusNames.Parse(Text("status"))
            ?? throw Fault($"\"{Text("status")}\" is not a status. {Spelling.Suggest(Text("status"), RunStatusNames.All)}");
        var instance = new InstanceInfo(Text("instance"), Text("instance_hash"), Whole("customers") ?? 0, Number("nsl"));
        return new RunRow(instance, Text("method"), Whole("seed") ?? 0, Number("time_limit") ?? 0, status)
        {
            Cost = Number("cost"),
            LowerBound = Number("lower_bound"),
            Vehicles = Whole("vehicles"),
            Seconds = Number("seconds"),
            SecondsToBest = Number("seconds_to_best"),
            HalfwayCost = Number("halfway_cost"),
            Message = Text("message") is { Length: > 0 } message ? message : null,
            Provenance = Text("build").Length == 0 ? null : new Provenance(
                Text("build"),
                Text("or_tools"),
                Text("cpu"),
                Number("wall_seconds") ?? 0,
                Number("cpu_seconds") ?? 0,
                (long)((Number("peak_memory_mb") ?? 0) * 1e6),
                Whole("attempt") ?? 1),
        };
    }

    /// <summary>One copy of each name is kept, however many rows repeat it.</summary>
    private string Text(string column)
    {
        var text = SpreadsheetText.Unguard(Cell(column));
        return texts.Add(text) || !texts.TryGetValue(text, out var earlier) ? text : earlier;
    }

    private double? Number(string column)
    {
        // Only a spreadsheet whose separator is not the comma writes decimal commas.
        var cell = parser.Delimiter == "," ? Cell(column) : Cell(column).Replace(',', '.');
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return string.IsNullOrWhiteSpace(cell) ? null
            : isNumber && double.IsFinite(value) ? value
            : throw Fault($"{column} must be a number, but is \"{Cell(column)}\".");
    }

    private int? Whole(string column) => Number(column) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var value when double.IsInteger(value) => (int)value,
        _ => throw Fault($"{column} must be a whole number, but is \"{Cell(column)}\"."),
    };

    private string Cell(string column) => columns.TryGetValue(column, out var index) && index < parser.Count ? parser[index] : "";

    private InputException Fault(string cause) => new($"{fileName}, line {parser.RawRow}: {cause}");
}
