namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A table from its header on, with further columns that another sheet gives.</summary>
/// <param name="names">The headers of the further columns.</param>
/// <param name="cellsOf">Their cells for a row.</param>
internal sealed class JoinedTable(Table table, Row header, Cell[] names, Func<Row, Cell[]> cellsOf)
    : Table(table.File, table.Faults)
{
    private readonly int width = table.Head.Max(row => row.Cells.Length);

    public override string? Sheet => table.Sheet;

    protected override IEnumerable<Row> ReadRows() =>
        table.RowsAfter(header.Line).Select(row => With(row, cellsOf(row))).Prepend(With(header, names));

    private Row With(Row row, Cell[] more) =>
        row with { Cells = [.. Enumerable.Range(0, width).Select(column => row[column]), .. more] };
}
