namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows under the header, less those that only serve the eye.</summary>
internal sealed class OrderRows
{
    // Beyond this many characters, columns that play no part in the plan are no longer kept.
    private const long MostText = 40_000_000;

    private static readonly string[] TotalNames =
        ["total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "soma", "suma", "somme"];

    private readonly Header header;
    private readonly int[] valueColumns;
    private readonly int[] positionColumns;
    private long text;

    public OrderRows(Header header, InstanceOptions options, SheetFaults faults)
    {
        this.header = header;
        Id = header[Role.Name] is { IsGiven: true } name && header[Role.Id] is not { Rank: < Heading.Vague } ? name
            : header[Role.Id];
        int[] ColumnsOf(Func<Role, bool> isWanted) => [.. header.Headings
            .Where(heading => heading.Rank < Heading.Vague && isWanted(heading.Role)).Select(heading => heading.Column)];
        (valueColumns, positionColumns) =
            (ColumnsOf(role => role > Role.Name), ColumnsOf(role => role is >= Role.X and <= Role.Position));
        var most = options.Matrix is null ? Limits.Customers : Limits.CustomersWithMatrix;
        foreach (var row in header.Table.RowsAfter(header.Row.Line).Where(row => Fits(row, faults)))
        {
            Sort(Trimmed(row), faults);
            if (Rows.Count > most + 1)
            {
                throw header.Table.Fault(row.Line, options.Matrix is null ? Refusals.TooManyCustomers : Refusals.MatrixTooLarge);
            }
        }
    }

    /// <summary>Null if no column names the rows.</summary>
    public Heading? Id { get; }

    /// <summary>The orders, and the plant if it has a row.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>A row of units right under the header.</summary>
    public Row? Units { get; private set; }

    /// <summary>A last row that is called "total", or has no id. It is for the reader to see that it adds up.</summary>
    public Row? Total { get; private set; }

    public static bool IsTotalName(Cell cell) => TotalNames.Contains(cell.Text.TrimEnd(':').ToLowerInvariant());

    /// <summary>The fault of a row of text that has more cells than its header; null if it fits.</summary>
    public static InputException? Overflow(Row row, Header header) =>
        header.Table.Separator is not null && row.Cells.Skip(header.Row.Cells.Length).Any(cell => !cell.IsBlank)
            ? header.Table.Fault(row.Line, $"The row has {row.Cells.Length} cells, but the header has " +
                $"{header.Row.Cells.Length}. A name or a number that holds the separator must stand in quotes.")
            : null;

    public string IdOf(Row row) => TypedId(row) is { IsBlank: false } id ? id.Text : $"row {row.Line}";

    public Cell TypedId(Row row) => Id is null ? Cell.Blank : row[Id.Column];

    private bool Fits(Row row, SheetFaults faults)
    {
        if (Overflow(row, header) is { } fault)
        {
            faults.Add((text += MostText / 1_000) < 2 * MostText ? fault : throw fault, kind: this);
            return false;
        }

        if (row.Cells.Skip(header.Row.Width).Any(cell => !cell.IsBlank))
        {
            header.Warn("Some rows have values beyond the last column that has a name. They are ignored.");
        }

        return true;
    }

    private Row Trimmed(Row row)
    {
        var cells = row.Cells[..Math.Min(Math.Min(Header.MostColumns, header.Row.Width), row.Cells.Length)];
        if ((text += cells.Sum(cell => 16 + cell.Text.Length)) > MostText)
        {
            header.Table.File.Warn("The sheet holds too much text, so not all unused columns come through to the stops.");
            cells = cells[..Math.Min(cells.Length, header.Headings.Select(heading => heading.Column + 1).DefaultIfEmpty().Max())];
        }

        return row with { Cells = cells };
    }

    private void Sort(Row row, SheetFaults faults)
    {
        if (valueColumns.Length > 0 && valueColumns.All(column => row[column] == header.Row[column]))
        {
            return; // The header again, as at the top of each printed page.
        }

        var (id, isEmpty) = (TypedId(row), valueColumns.Length > 0 && valueColumns.All(column => row[column].IsBlank));
        if (Rows.Count == 0 && Units is null && IsUnits(row))
        {
            Units = row;
        }
        else if (isEmpty && (id.IsBlank || Total is not null) && !PlantRow.IsNamedSo(row, header))
        {
            header.Table.File.Warn("Rows with neither an order nor a position are ignored.");
        }
        else if (Total is { } total && !PlantRow.IsNamedSo(row, header))
        {
            faults.Add(header.Table.Fault(total.Line, TypedId(total).IsBlank
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(IdOf(total))} looks like a row of totals, but orders follow it. Remove or rename it."),
                kind: TotalNames);
            Total = null;
            Sort(row, faults);
        }
        else if (id.IsBlank ? Id is not null && positionColumns.All(column => row[column].IsBlank)
            && !PlantRow.IsNamedSo(row, header)
            : IsTotalName(id))
        {
            Total = row;
        }
        else
        {
            Rows.Add(row);
        }
    }

    private bool IsUnits(Row row) => !valueColumns.Any(column => row[column].HasDigit && row[column].AsUnit != "m3")
        && valueColumns.Any(column =>
            !row[column].IsBlank && (TypedId(row).IsBlank || Sheets.Units.IsKnown(row[column].AsUnit!)));
}
