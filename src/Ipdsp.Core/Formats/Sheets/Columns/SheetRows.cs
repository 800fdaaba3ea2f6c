namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows of a table of orders or of vehicles, of which some may be left out.</summary>
internal abstract class SheetRows(Header header)
{
    // Room for the rounding of a sum. More would take an order for the total of the others.
    private const double TotalTolerance = 1e-6;

    private static readonly string[] TotalNames =
        ["total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "soma", "suma", "somme"];

    public Header Header { get; } = header;

    /// <summary>Those that are still to be planned.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>A row of units right under the header.</summary>
    public Row? UnitRow { get; protected set; }

    /// <summary>Null if no column names the rows.</summary>
    public Heading? Id { get; set; }

    /// <summary>By column, the options that would leave out the rows that it has marked as cancelled.</summary>
    public Dictionary<int, OptionValue[]> Cancellations { get; } = [];

    /// <summary>
    /// The columns that tell which orders are delivered, where those stay in; each with the values that say so.
    /// </summary>
    public Dictionary<int, HashSet<string>> OfProgress { get; } = [];

    public Cell TypedId(Row row) => Id is null ? Cell.Blank : row[Id.Column];

    public string IdOf(Row row) => TypedId(row) is { IsBlank: false } id ? id.Text : $"row {row.Line}";

    public string Names(IEnumerable<Row> rows) => Quote.List(rows.Select(IdOf).Distinct(), most: 10);

    /// <summary>Takes rows out, and names them.</summary>
    public void Remove(string why, Predicate<Row> isOut)
    {
        if (Rows.FindAll(isOut) is [var first, ..] gone)
        {
            Header.Table.Warn(first.Line, $"These rows are left out, since {why}: {Names(gone)}.");
            Rows.RemoveAll(isOut);
        }
    }

    /// <summary>Asks about some rows, if there are any; their names follow <paramref name="what"/>.</summary>
    public void Ask(IReadOnlyCollection<Row> rows, string what, params Answer[] choices)
    {
        if (rows.Count > 0)
        {
            Header.Table.Report(rows.Min(row => row.Line), $"{what}: {Names(rows)}.", choices);
        }
    }

    /// <summary>Takes out the rows that have a value which --leave-out names, and settles the hidden ones.</summary>
    public void ApplyOptions()
    {
        foreach (var entry in Header.Options.LeaveOut)
        {
            if (Header.Unscoped(entry).Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var value]
                && Header.Find(name) is [var column])
            {
                Remove(
                    $"{Header.Quoted(column)} is {(value == "" ? "empty" : Quote.Of(value))}",
                    row => value == "" ? row[column].IsVoid : Accents.Fold(row[column].Text) == Accents.Fold(value));
            }
        }

        // Some programs give every row a height of 0.
        bool IsHidden(Row row) => row.IsHidden && !Header.Row.IsHidden;
        Remove("they are hidden or struck out", row => IsHidden(row) && Header.Options.ReadsHiddenRows == false);
        Ask(Header.Options.ReadsHiddenRows is null ? Rows.FindAll(IsHidden) : [], "These rows are hidden or struck out",
            new("Leave them out", "hiddenRows", "leave-out"), new("They count as the others do", "hiddenRows", "read"));
    }

    public static bool IsTotal(double stated, double sum) => Math.Abs(stated - sum) <= TotalTolerance * sum;

    protected static bool IsTotalName(Cell cell) => TotalNames.Contains(cell.Text.TrimEnd(':').ToLowerInvariant());

    /// <summary>The fault of a row of text that has more cells than its header; null if it fits.</summary>
    protected InputException? Overflow(Row row) =>
        Header.Table.Separator is not null && row.Cells.Skip(Header.Row.Cells.Length).Any(cell => !cell.IsBlank)
            ? Header.Table.Fault(row.Line, $"The row has {row.Cells.Length} cells, but the header has " +
                $"{Header.Row.Cells.Length}. A name or a number that holds the separator must stand in quotes.")
            : null;
}
