namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One way to see a file as rows: text cut at one separator, or one sheet of a workbook.</summary>
internal abstract class Table(InputFile file)
{
    /// <summary>How far down a header is looked for.</summary>
    public const int HeaderDepth = 50;

    // As many as a worksheet has.
    private const int MostRows = 1 << 20;

    public InputFile File => file;

    /// <summary>The name of the sheet; null for text.</summary>
    public virtual string? Sheet => null;

    /// <summary>What parts the cells; null for a workbook.</summary>
    public virtual char? Separator => null;

    /// <summary>Every way to see the file, among which a reader takes the one where it finds its header.</summary>
    public static IReadOnlyList<Table> In(InputFile file) =>
        !file.IsWorkbook() ? SeparatedText.All(file)
        : file.StartsWith("PK"u8) ? Worksheet.All(file)
        : throw file.Fault("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.");

    /// <summary>The rows that hold something, read afresh and one at a time.</summary>
    public IEnumerable<Row> Rows() => ReadRows()
        .Select(row => row.Line <= MostRows ? row : throw Fault(row.Line, "The table is past the limit of 1,048,576 rows."))
        .Where(row => !row.IsFiller);

    public InputException Fault(long line, string message) => new($"{File.Name}, {Place(line)}: {message}");

    public void Warn(long line, string message) => File.WarnAt(Place(line), message);

    public string Place(long line) => Sheet is null ? $"line {line}" : $"sheet {Quote.Of(Sheet)}, row {line}";

    protected abstract IEnumerable<Row> ReadRows();
}
