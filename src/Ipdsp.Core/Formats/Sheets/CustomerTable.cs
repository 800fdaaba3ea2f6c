namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// A list of all customers, whose columns are joined to each order by its key. One that orders nothing is not visited.
/// </summary>
internal static class CustomerTable
{
    // A firm's list holds more than any one day's orders.
    private const int Most = 10 * Limits.Customers;

    /// <summary>Whether a sheet is one: it has the positions that the orders lack, or is called so beside order lines.</summary>
    public static bool IsOne(Header sheet, Header orders) => !sheet.Amounts.Any() && sheet.Top.Count > 0
        && !orders.Headings.Any(heading => heading is { IsPosition: true, IsSure: true })
        && (Topics.Customer.Match(sheet.Table.Sheet ?? "")
            ? orders.Vocabulary.IsProduct is not null || HasPositions(sheet)
            : HasPositions(sheet) && CustomerKeys.Of(orders, sheet, Most).Count > 0);

    /// <summary>The orders with all its columns, and with its row for the plant.</summary>
    public static Header Join(Header orders, Header customers)
    {
        var pairs = CustomerKeys.Of(orders, customers, Most);
        var (own, key) = pairs is [var best, ..] ? (best.Own, best.Listed) : throw customers.Fault(
            "No column here names the orders' customers. Give both tables a column with one header, such as \"Customer\".",
            customers.Table.Sheet is { } sheet ? [Answer.Ignore("Plan without this sheet", sheet)] : []);
        var rows = new ListedRows(customers, key, Most, "customer");
        var listed = new NameIndex(customers.Table, rows.Rows, "customer", key);
        CustomerKeys.RequireAgreement(pairs, orders, customers, rows.Rows);
        int[] columns = [.. Enumerable.Range(0, Math.Min(Header.MostColumns, customers.Table.Head.Max(row => row.Width)))
            .Except(pairs.Where(pair => pair.IsAlike).Select(pair => pair.Listed).Append(key))];
        Cell NameOf(int column) =>
            rows.UnitRow?[column].AsUnit is { } unit ? new($"{customers.TextOf(column)} ({unit})") : customers.Row[column];
        Row? Match(Row order) =>
            listed[order[own].Text] is { } row ? new(row.Line, Array.ConvertAll(columns, column => row[column])) : null;

        var ordering = orders.Body.Take(Limits.Items + 1).Select(order => listed[order[own].Text]).ToHashSet();
        List<Row> Idle(Keywords name) =>
            rows.Rows.FindAll(row => !ordering.Contains(row) && !row[key].IsBlank && IsPlant(row, key, customers, name));
        var plants = Idle(PlantNames.Like) is [_, ..] called ? called : Idle(PlantNames.OfMaker);
        Cell Own(Row row, int column) => pairs.Find(pair => pair.Own == column && (pair.IsAlike || column == own)) is { } pair
            ? row[pair.Listed]
            : Cell.Blank;
        var joined = new JoinedTable(orders.Table, orders.Row, customers.Table, Array.ConvertAll(columns, NameOf), Match)
        {
            Customers = (own, listed),
            Added = plants.ConvertAll(
                row => new Row(JoinedTable.NoLine, [.. orders.Row.Cells.Select((_, column) => Own(row, column))])),
        };
        customers.Table.Explain(
            $"{Prose.Count(rows.Rows.Count, "row")}, joined to the orders' {orders.Quoted(own)} by {customers.Quoted(key)}.");
        return Header.In(joined, orders.Vocabulary, orders.Options)!;
    }

    private static bool HasPositions(Header sheet) => sheet.Headings.Any(heading => heading.IsPosition);

    private static bool IsPlant(Row row, int key, Header customers, Keywords name) =>
        customers.ColumnsOf(heading => heading.Role is Role.Id or Role.Name).Append(key)
            .Any(column => name.Match(row[column].Text))
        || (customers.Options.Plant is { } given && row.Cells.Any(cell => cell.Label == new Cell(given).Label));
}
