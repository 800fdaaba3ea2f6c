namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A table from its header on, with the columns that another gives for each of its rows.</summary>
/// <param name="names">The headers of the further columns.</param>
/// <param name="match">The other table's row for one of these, with just those columns; null if it has none.</param>
internal sealed class JoinedTable(Table table, Row header, Table other, Cell[] names, Func<Row, Row?> match)
    : Table(table.File, table.Faults)
{
    /// <summary>That of a row which only the other table has.</summary>
    public const long NoLine = 0;

    private readonly int width = table.Separator is null ? table.Head.Max(row => row.Cells.Length) : header.Cells.Length;

    public override string? Sheet => table.Sheet;

    public override char? Separator => table.Separator;

    public override bool IsTurned => table.IsTurned;

    /// <summary>If the other table lists all customers: the column here that names them, and their names there.</summary>
    public (int Key, NameIndex Listed)? Customers { get; init; } = (table as JoinedTable)?.Customers;

    /// <summary>Rows that only the other table has, such as the plant's, with nothing but their key.</summary>
    public IReadOnlyList<Row> Added { get; init; } = [];

    protected override IEnumerable<Row> ReadRows() => table.RowsAfter(header.Line).Concat(Added)
        .Select(row => row.Cells.SequenceEqual(header.Cells) ? With(row, names) : match(row) is not { } found ? With(row, [])
            : With(row, found.Cells) with { Joined = row.Joined ?? (other, found.Line, width) })
        .Prepend(With(header, names));

    // The cells of a row of text that is too long stay at its end, where they are found at fault.
    private Row With(Row row, Cell[] more) => row with
    {
        Cells =
        [
            .. Enumerable.Range(0, width).Select(column => row[column]),
            .. names.Select((_, column) => column < more.Length ? more[column] : Cell.Blank),
            .. Separator is null ? [] : row.Cells.Skip(width),
        ],
    };
}
