namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Brings two further ways to lay orders out into the form in which each row names its customer.</summary>
internal sealed class ItemLayouts(ProductTable products)
{
    /// <summary>A grid with the products down its side and the customers across, turned; any other table as it is.</summary>
    /// <param name="isCustomer">Tells the names that may be those of customers.</param>
    public Table Upright(Table table, Func<Cell, bool> isCustomer)
    {
        var first = table.Head.FirstOrDefault(row => row.Cells.Any(IsProduct));
        if (first is null || !IsProduct(first[first.Start])
            || table.Head.LastOrDefault(row => row.Line < first.Line) is not { } top)
        {
            return table;
        }

        var (names, body) = (top.Cells[Math.Min(top.Width, first.Start + 1)..top.Width], table.HeadAfter(top.Line));
        var isGrid = 2 * names.Count(isCustomer) > names.Length && 2 * body.Count(row => IsProduct(row[first.Start])) > body.Count
            && !names.Any(name => Vocabularies.Orders.Of(0, name.Text) is { Rank: <= Vocabularies.NameRank })
            && body.TrueForAll(row => row.Cells.Skip(first.Start + 1).All(cell => cell.IsVoid || cell.HasDigit));
        return isGrid ? new RecastTable(table, () => Turned(table, top, first.Start), isTurned: true) : table;
    }

    /// <summary>
    /// Where no customer is ever written on two lines in a row, one with nothing before its product goes on from the line above.
    /// </summary>
    public Header FilledDown(Header orders)
    {
        var column = orders.Top.Select(row => Array.FindIndex(row.Cells, IsProduct)).FirstOrDefault(index => index >= 0);
        var id = orders.All(Role.Id).Where(heading => heading.Column < column)
            .OrderBy(heading => !Topics.Customer.Match(heading.Text)).FirstOrDefault()?.Column;
        bool GoesOn(Row row) => row.Start == column && IsProduct(row[column]);
        if (id is not { } name || orders.Top.Skip(1).FirstOrDefault(GoesOn) is not { } example
            || orders.Top.Zip(orders.Top.Skip(1)).Any(two => !two.First[name].IsBlank && two.First[name] == two.Second[name]))
        {
            return orders;
        }

        IEnumerable<Row> Rows()
        {
            var above = orders.Row;
            foreach (var row in orders.Table.RowsAfter(0))
            {
                above = row.Line > orders.Top[0].Line && GoesOn(row)
                    ? row with { Cells = [.. Enumerable.Range(0, column).Select(index => above[index]), .. row.Cells[column..]] }
                    : row;
                yield return above;
            }
        }

        orders.Table.Warn(example.Line, "A line without a customer is taken to be for the one above it.");
        return Header.In(new RecastTable(orders.Table, Rows, isTurned: false), orders.Vocabulary, orders.Options)!;
    }

    private static IEnumerable<Row> Turned(Table table, Row top, int side)
    {
        var rows = table.RowsAfter(top.Line).TakeWhile(row => row.Line <= Header.MostColumns).ToDictionary(row => row.Line);
        if (table.RowsAfter(Header.MostColumns).FirstOrDefault() is { } beyond)
        {
            throw table.Fault(beyond.Line, $"A grid with the products down its side must end by row {Header.MostColumns}.");
        }

        rows[top.Line] = top;
        return Enumerable.Range(side, rows.Values.Max(row => row.Width) - side).Select(column => new Row(column + 1,
        [
            .. Enumerable.Range(1, (int)rows.Keys.Max()).Select(line =>
                column == side && line == top.Line ? new("Customer") : rows.GetValueOrDefault(line)?[column] ?? Cell.Blank),
        ]));
    }

    private bool IsProduct(Cell cell) => products.Index[cell.Text] is not null;
}
