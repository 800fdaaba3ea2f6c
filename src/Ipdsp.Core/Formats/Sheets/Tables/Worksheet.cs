using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One visible sheet of an xlsx workbook.</summary>
internal sealed class Worksheet(InputFile file, int index, string name, HashSet<(long Line, int Column)> uncalculated)
    : Table(file)
{
    private const long MostCells = 50_000_000;

    public override string Sheet => name;

    public static IReadOnlyList<Table> All(InputFile file) => Guarded(file, () =>
    {
        WorkbookLimits.Enforce(file);
        using var reader = Open(file);
        var (sheets, uncalculated) = (new List<Table>(), UncalculatedFormulas.In(file));
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.VisibleState is null or "visible")
            {
                sheets.Add(
                    new Worksheet(file, index, reader.Name ?? "", uncalculated.GetValueOrDefault(reader.Name ?? "") ?? []));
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

        for (var line = 1L; Guarded(File, () => ReadRow(reader, line)) is { } row; line++)
        {
            yield return row;
        }
    }

    private static IExcelDataReader Open(InputFile file)
    {
        // The library asks for Windows-1252 whether or not it needs it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateOpenXmlReader(file.Open(), new ExcelReaderConfiguration { SinglePassMode = true });
    }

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
        double number => new Cell(number.ToString(CultureInfo.InvariantCulture), number),
        TimeSpan time => Clock(time),

        // 1:30 is stored as a fraction of the calendar's first day.
        DateTime { Year: < 1900 } moment => Clock(moment.TimeOfDay),
        DateTime { Year: 1900, DayOfYear: 1 } moment => Clock(moment.TimeOfDay + TimeSpan.FromDays(1)),
        DateTime { Year: 1904, DayOfYear: <= 2 } moment => Clock(moment - new DateTime(1904, 1, 1)),
        DateTime moment => Dated(moment, showsHours: reader.GetNumberFormatString(column)?.Contains('h') == true),
        var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static Cell Dated(DateTime moment, bool showsHours) => new(moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        + (showsHours || moment.TimeOfDay != TimeSpan.Zero ? $" {Clock(moment.TimeOfDay).Text}" : ""));

    private static Cell Clock(TimeSpan time)
    {
        var length = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(time.TotalMilliseconds)));
        var rest = length.Milliseconds > 0 ? @"mm\:ss\.fff" : length.Seconds > 0 ? @"mm\:ss" : "mm";
        return new(FormattableString.Invariant($"{(time < TimeSpan.Zero ? "-" : "")}{(long)length.TotalHours:00}:")
            + length.ToString(rest, CultureInfo.InvariantCulture));
    }

    private Row? ReadRow(IExcelDataReader reader, long line)
    {
        if (!reader.Read())
        {
            return null;
        }

        if (line * reader.FieldCount > MostCells)
        {
            throw Fault(line, "The sheet spans more than the limit of 50 million cells. Copy the table to a new sheet.");
        }

        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = uncalculated.Count > 0 && uncalculated.Contains((line, column))
                ? Cell.Uncalculated
                : CellAt(reader, column);
        }

        return new Row(line, cells);
    }
}
