namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads changeovers: a list with a row for each pair of families, or a square of times from row to column.</summary>
internal sealed class ChangeoverTable
{
    private readonly Header header;
    private readonly NameIndex families;
    private readonly Dictionary<(string, string), (Changeover Change, long Line)> found = [];

    private ChangeoverTable(Header header, ProductTable products)
    {
        var names = products.All.Select(product => product.Family ?? product.Name).Distinct();
        (this.header, families) = (header, new(products.Table, [.. names.Select(name => new Row(0, [new(name)]))], "family", 0));
    }

    public static bool IsList(Header header) => header[Role.ChangeoverFrom] is not null && header[Role.ChangeoverTo] is not null;

    public static List<Changeover> Read(Header header, ProductTable products)
    {
        var table = new ChangeoverTable(header, products);
        (IsList(header) ? table.ReadList : (Action)table.ReadSquare)();
        return [.. table.found.Values.Select(entry => entry.Change).Where(change => change.Time + change.Cost > 0)];
    }

    private void ReadList()
    {
        var table =
            new KeyedTable<Changeover>(header, ProductionKeys.Changeover, Role.ChangeoverFrom, Limits.Changeovers, "changeover");
        var to = table.Choice.Take(Role.ChangeoverTo)!;
        bool IsAny(Cell cell) => families[cell.Text] is null && cell.Label is "any" or "all" or "*" or "alle" or "todos";
        IEnumerable<string?> Named(Row row, int column) =>
            IsAny(row[column]) ? families.Rows.Select(string? (family) => family[0].Text) : [FamilyIn(row, column)];

        // "Any" stands for each other family that no more exact row speaks of.
        foreach (var row in table.Rows.OrderBy(row => (IsAny(table.Names[row]) ? 1 : 0) + (IsAny(to[row]) ? 1 : 0)))
        {
            var (change, isGeneral) = (table.Fill(new("", ""), row), IsAny(table.Names[row]) || IsAny(to[row]));
            foreach (var (before, after) in Named(row, table.Names.Index).SelectMany(_ => Named(row, to.Index), ValueTuple.Create)
                .Where(pair => !isGeneral || (pair.Item1 != pair.Item2 && !found.ContainsKey((pair.Item1!, pair.Item2!)))))
            {
                Add(row, before, after, change);
            }
        }

        table.Conclude();
    }

    private void ReadSquare()
    {
        var side = header.Top.Select(row => row.Start).DefaultIfEmpty().Min();
        var rows = new ListedRows(header, side, Limits.Products, "row");
        var (choice, unit) = (new ColumnChoice(header, rows.Rows, units: null, rows.IdOf), HeaderWords.Of(header.TextOf(side)));
        var time = RoleNames.RoleOf(ProductionKeys.Changeover.First(key => key.Name == "time"));
        if (HeaderWords.Split($"{header.TextOf(side)} {header.Table.Sheet ?? header.Table.File.Stem}")
            .Any(word => word is "cost" or "costs" or "kosten" || Units.IsMoney(word)))
        {
            throw header.Fault("A square of changeovers holds times. For costs, list the pairs under From, To, Time and Cost.");
        }

        var across = Enumerable.Range(
            side + 1, Math.Max(0, Math.Min(Header.MostColumns, rows.Rows.Append(header.Row).Max(row => row.Width)) - side - 1))
            .Select(column => (Family: FamilyIn(header.Row, column), Times: choice.Use(header.Guess(time, column) with
            {
                Unit = new[] { unit.Unit, unit.Whole }.FirstOrDefault(word => Duration.SecondsIn(word ?? "") is not null),
            }))).ToList();
        foreach (var (row, from) in rows.Rows.Select(row => (row, FamilyIn(row, side))))
        {
            across.ForEach(to => Add(row, from, to.Family, new("", "", to.Times.Minutes(row) ?? 0)));
        }

        header.Table.Explain("Times of changeovers, from row to column.");
    }

    private string? FamilyIn(Row row, int column)
    {
        if (families[row[column].Text] is not { } family)
        {
            families.Refuse(header.Table, row, column);
            return null;
        }

        return family[0].Text;
    }

    private void Add(Row row, string? from, string? to, Changeover change)
    {
        if (from is not null && to is not null && !found.TryAdd((from, to), (change with { From = from, To = to }, row.Line)))
        {
            header.Table.Report(this, row, $"The changeover from {Quote.Of(from)} to {Quote.Of(to)} stands on "
                + $"{header.Table.Place(found[(from, to)].Line)} too. Keep one.");
        }
    }
}
