namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One way to see a file as rows: text cut at one separator, or one sheet of a workbook.</summary>
internal abstract class Table(InputFile file, SheetFaults faults)
{
    // A header further down is not found, and each row above it is tried as one.
    private const int HeaderDepth = 50;

    // As many as a worksheet has.
    private const int MostRows = 1 << 20;

    private List<Row>? head;

    public InputFile File => file;

    public SheetFaults Faults => faults;

    /// <summary>The first rows, among which a header is looked for. They end where <see cref="HeadFault"/> arose.</summary>
    public IReadOnlyList<Row> Head => head ?? ReadHead(ReadRows());

    /// <summary>Cut at the wrong separator, a sound file can seem to have an open quote.</summary>
    public InputException? HeadFault { get; private set; }

    /// <summary>What messages call it.</summary>
    public string Name => Sheet is null ? File.Name : $"{File.Name}, sheet {Quote.Of(Sheet)}";

    /// <summary>The name of the sheet; null for text.</summary>
    public virtual string? Sheet => null;

    /// <summary>What parts the cells; null for a workbook.</summary>
    public virtual char? Separator => null;

    /// <summary>Whether its rows are the columns that the user sees.</summary>
    public virtual bool IsTurned => false;

    /// <summary>Every way to see the file, among which a reader takes the one where it finds its header.</summary>
    public static IReadOnlyList<Table> In(InputFile file, SheetFaults faults) =>
        !file.IsWorkbook() ? SeparatedText.All(file, faults)
        : file.Signature() is [0x50, 0x4B, ..] ? Worksheet.All(file, faults)
        : throw file.Fault("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.");

    /// <summary>The rows that hold something. Those past the head are read afresh, and one at a time.</summary>
    public IEnumerable<Row> RowsAfter(long line) =>
        (Head.Count < HeaderDepth && HeadFault is null ? Head : Head.Concat(Filled(ReadRows()).Skip(Head.Count)))
        .SkipWhile(row => row.Line <= line);

    public List<Row> HeadAfter(long line) => [.. Head.Where(row => row.Line > line)];

    /// <summary>Whether it is a sheet that has one of these names.</summary>
    public bool IsAmong(IEnumerable<string> names) => Sheet is not null && HeaderWords.IsAmong(Sheet, names);

    /// <summary>With choices, it is a question.</summary>
    public InputException Fault(long? line, string message, params Answer[] choices) =>
        new Question(File.Name, IsTurned && line > 0 ? $"In column {Letters(line.Value - 1)}: {message}" : message, choices)
        {
            Sheet = Sheet,
            Line = line > 0 && !IsTurned ? line : null,
        }.Fault();

    /// <summary>Records a fault past which reading can go on.</summary>
    public void Report(long? line, string message, params Answer[] choices) => faults.Add(Fault(line, message, choices));

    /// <summary>The same for one that may stand on row after row; those of one kind are listed only in part.</summary>
    public void Report(object kind, Row row, string message, params Answer[] choices) =>
        faults.Add(Fault(row.Line, message, choices), kind);

    /// <summary>Says how it was read.</summary>
    public void Explain(string reading) => File.OnReading?.Invoke($"{Name}: {reading}");

    /// <summary>The fault of a cell that breaks a rule; <paramref name="subject"/> starts the sentence.</summary>
    public InputException Misread(long line, string subject, string rule, Cell cell, params Answer[] choices) =>
        cell == Cell.Uncalculated
        ? Fault(line, $"{subject} is a formula that was never calculated. Open the workbook in a spreadsheet program, " +
            "recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it.")
        : Fault(line, $"{subject} {rule}, but is {(cell.Text.Length == 0 ? "empty" : Quote.Of(cell.Text))}.", choices);

    public void Warn(long line, string message) => File.WarnAt(Place(line), message);

    public string Place(long line) => (Sheet is null ? "" : $"sheet {Quote.Of(Sheet)}, ")
        + (IsTurned ? $"column {Letters(line - 1)}" : Sheet is null ? $"line {line}" : $"row {line}");

    /// <summary>"column C", as spreadsheets letter them.</summary>
    public string CellName(int column) => IsTurned ? $"row {column + 1}" : $"column {Letters(column)}";

    protected abstract IEnumerable<Row> ReadRows();

    /// <exception cref="InputException">It is not.</exception>
    protected bool IsWithinLimit(long line) =>
        line <= MostRows ? true : throw Fault(line, "The table is past the limit of 1,048,576 rows.");

    protected List<Row> ReadHead(IEnumerable<Row> rows)
    {
        head = [];
        try
        {
            foreach (var row in Filled(rows).Take(HeaderDepth))
            {
                head.Add(row);
            }
        }
        catch (InputException fault)
        {
            HeadFault = fault;
        }

        return head;
    }

    private static string Letters(long column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private IEnumerable<Row> Filled(IEnumerable<Row> rows) => rows.Where(row => IsWithinLimit(row.Line) && !row.IsFiller);
}
