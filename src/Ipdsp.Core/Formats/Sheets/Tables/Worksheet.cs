using ExcelDataReader;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One sheet of an xlsx workbook.</summary>
internal sealed partial class Worksheet(InputFile file, SheetFaults faults, int index, string name, SheetMarkup markup)
    : Table(file, faults)
{
    // The library yields each empty cell too, so a higher limit would let a stray cell far off cost minutes.
    private const long MostCells = 50_000_000;

    // Longer number formats are those of currencies and accounts, and are spared the patterns.
    private const int LongestFormat = 39;

    public override string Sheet => name;

    /// <summary>The visible ones, and any hidden one of some name.</summary>
    public static IReadOnlyList<Table> All(InputFile file, SheetFaults faults, string? hidden = null) => Guarded(file, () =>
    {
        // The library asks for Windows-1252 whether or not it needs it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var (sheets, markup) = (new List<Table>(), SheetMarkup.In(file));

        // To reach a sheet means to open the workbook, so the head of every sheet is read in one pass over them all.
        using var reader = Open(file);
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.VisibleState is null or "visible" || (hidden is not null && reader.Name == hidden))
            {
                var name = reader.Name ?? "";
                var sheet = new Worksheet(file, faults, index, name, markup.GetValueOrDefault(name) ?? new());
                sheet.ReadHead(sheet.RowsOf(reader));
                sheets.Add(sheet);
            }
        }

        return sheets;
    });

    protected override IEnumerable<Row> ReadRows()
    {
        using var reader = Guarded(File, () => Open(File));
        for (var skipped = 0; skipped < index; skipped++)
        {
            Guarded(File, reader.NextResult);
        }

        foreach (var row in RowsOf(reader))
        {
            yield return row;
        }
    }

    private static IExcelDataReader Open(InputFile file) =>
        ExcelReaderFactory.CreateOpenXmlReader(file.Open(), new ExcelReaderConfiguration { SinglePassMode = true });

    // On a damaged workbook the library throws whatever the damage happens to cause.
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw file.Fault(
                $"This cannot be read as an xlsx workbook ({Quote.Of(fault.Message)}). Save it again, or as CSV.", fault);
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? new Cell($"#{error}") : Cell.Blank,
        double number => Shown(number, reader.GetNumberFormatString(column) is { Length: <= LongestFormat } shown ? shown : ""),
        TimeSpan time => Clock(time),

        // 1:30 is stored as a fraction of the calendar's first day.
        DateTime { Year: < 1900 } moment => Clock(moment.TimeOfDay),
        DateTime { Year: 1900, DayOfYear: 1 } moment => Clock(moment.TimeOfDay + TimeSpan.FromDays(1)),
        DateTime { Year: 1904, DayOfYear: <= 2 } moment => Clock(moment - new DateTime(1904, 1, 1)),
        DateTime moment => Dated(moment, showsHours: reader.GetNumberFormatString(column)?.Contains('h') == true),
        var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    // A format such as 00000 or "C-"000 makes a number a code, which is known by its zeros. One such as 0 "kg" gives its unit.
    private static Cell Shown(double number, string format)
    {
        var unit = format.Contains('"') ? UnitFormat().Match(format).Groups["unit"].Value.ToLowerInvariant() : "";
        var code = double.IsInteger(number) && CodeFormat().IsMatch(format) ? format : null;
        return !Units.IsOfLoad(unit) && Duration.SecondsIn(unit) is null
            ? new(number.ToString(code, CultureInfo.InvariantCulture), number)
            : new(FormattableString.Invariant($"{number:0.0000###########} {unit}"));
    }

    [GeneratedRegex("""^[0#,.\\ ]+" ?(?<unit>\w+)"$""")]
    private static partial Regex UnitFormat();

    [GeneratedRegex("""^(?=.*00)([0 ()/-]|\\.|"[^"]*")+$""")]
    private static partial Regex CodeFormat();

    private static Cell Dated(DateTime moment, bool showsHours) => new(moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        + (showsHours || moment.TimeOfDay != TimeSpan.Zero ? $" {Clock(moment.TimeOfDay).Text}" : ""));

    private static Cell Clock(TimeSpan time)
    {
        var length = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(time.TotalMilliseconds)));
        var rest = length.Milliseconds > 0 ? @"mm\:ss\.fff" : length.Seconds > 0 ? @"mm\:ss" : "mm";
        return new(FormattableString.Invariant($"{(time < TimeSpan.Zero ? "-" : "")}{(long)length.TotalHours:00}:")
            + length.ToString(rest, CultureInfo.InvariantCulture));
    }

    private IEnumerable<Row> RowsOf(IExcelDataReader reader)
    {
        var merges = markup.Merges.ToLookup(merge => merge.Top);
        var (merged, spanned) = (new Dictionary<int, (Row Top, long Bottom)>(), 0L);
        Func<bool> next = reader.Read;
        for (var line = 1L; Guarded(File, next) && IsWithinLimit(line); line++)
        {
            if ((spanned += reader.FieldCount) > MostCells)
            {
                throw Fault(line, "The sheet spans more than the limit of 50 million cells. Copy the table to a new sheet.");
            }

            if (reader.FieldCount == 0 || Guarded(File, () => RowAt(reader, line)) is not { IsFiller: false } row)
            {
                continue;
            }

            var above = merged.Where(cell => line <= cell.Value.Bottom).ToList();
            foreach (var (_, bottom, column) in merges[line])
            {
                merged[column] = (row, bottom);
            }

            above.FindAll(cell => cell.Key < row.Cells.Length).ForEach(cell => row.Cells[cell.Key] = cell.Value.Top[cell.Key]);
            yield return above.Count == 0 ? row
                : row with { MergedWith = above.ToDictionary(cell => cell.Key, cell => cell.Value.Top.Line) };
        }
    }

    private Row RowAt(IExcelDataReader reader, long line)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = markup.Uncalculated.Contains((line, column)) ? Cell.Uncalculated : CellAt(reader, column);
        }

        return new Row(line, cells) { IsHidden = reader.RowHeight == 0 || markup.StruckOut.Contains(line) };
    }
}
