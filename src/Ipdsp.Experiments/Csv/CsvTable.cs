using CsvHelper;
using CsvHelper.Configuration;

namespace Ipdsp.Experiments;

/// <summary>Reads a CSV file by the names of its columns: as a program wrote it, or as a spreadsheet saved it again.</summary>
internal sealed class CsvTable : IDisposable
{
    private readonly CsvParser parser;
    private readonly string fileName;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> texts = [];
    private readonly int width;

    /// <param name="advice">Follows the message that a needed column is missing.</param>
    /// <exception cref="InputException">A needed column is missing.</exception>
    public CsvTable(TextReader text, string fileName, string[] needed, string advice)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            DetectDelimiter = true,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        (parser, this.fileName) = (new CsvParser(text, dialect, leaveOpen: true), fileName);
        foreach (var (index, name) in (ReadLine() ? parser.Record! : []).Index())
        {
            columns.TryAdd(name, index);
            width++;
        }

        if (Array.Find(needed, name => !columns.ContainsKey(name)) is { } missing)
        {
            throw new InputException($"{fileName} has no column \"{missing}\". {advice}");
        }
    }

    public IEnumerable<string> Columns => columns.Keys;

    public char UsualDecimalMark => parser.Delimiter == ";" ? ',' : '.';

    /// <summary>Whether the line has text past the header's end, as when a number holds the separator.</summary>
    public bool Overflows => parser.Record!.Skip(width).Any(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool ReadLine()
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

    /// <summary>Whether the line reaches as far as the column.</summary>
    public bool Has(string column) => columns.TryGetValue(column, out var index) && index < parser.Count;

    /// <summary>One copy of each name is kept, however many rows repeat it.</summary>
    public string Text(string column)
    {
        var text = SpreadsheetText.Unguard(Cell(column));
        return texts.Add(text) || !texts.TryGetValue(text, out var earlier) ? text : earlier;
    }

    public double? Number(string column)
    {
        // Only a spreadsheet whose separator is not the comma writes decimal commas.
        var cell = parser.Delimiter == "," ? Cell(column) : Cell(column).Replace(',', '.');
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return string.IsNullOrWhiteSpace(cell) ? null
            : isNumber && double.IsFinite(value) ? value
            : throw Fault($"{column} must be a number, but is \"{Cell(column)}\".");
    }

    public int? Whole(string column) => Number(column) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var value when double.IsInteger(value) => (int)value,
        _ => throw Fault($"{column} must be a whole number, but is \"{Cell(column)}\"."),
    };

    public InputException Fault(string cause) => new($"{fileName}, line {parser.RawRow}: {cause}");

    public void Dispose() => parser.Dispose();

    /// <summary>As it stands in the file.</summary>
    public string Cell(string column) => Has(column) ? parser[columns[column]] : "";
}
