namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Finds the rows of a table by the names that other tables call them, whatever their case and accents.</summary>
internal sealed class NameIndex
{
    // The nearest name takes a pass over all of them, and only the first few faults are shown.
    private const int MostSuggested = 20;

    private readonly Dictionary<string, Row> byLabel = [];
    private readonly List<string> names = [];
    private readonly Table table;
    private readonly string thing;
    private int refused;

    /// <summary>Refuses a name that stands twice in the first column. One that does so in another leads to no row.</summary>
    /// <param name="thing">What a row is, such as "product".</param>
    /// <param name="columns">Those that hold names or codes.</param>
    public NameIndex(Table table, IReadOnlyList<Row> rows, string thing, params IReadOnlyList<int> columns)
    {
        (this.table, this.thing, Rows) = (table, thing, rows);
        foreach (var column in columns)
        {
            foreach (var same in rows.Where(row => !row[column].IsBlank).GroupBy(row => row[column].Label))
            {
                var (first, second) = (same.First(), same.ElementAtOrDefault(1));
                if (second is not null && column == columns[0])
                {
                    var twice =
                        $"{Quote.Of(second[column].Text)} in {table.CellName(column)} stands on {table.Place(first.Line)} too.";
                    table.Report(this, second, $"The {thing} {twice} Keep one, or tell them apart.");
                }

                if ((second is null || column == columns[0]) && byLabel.TryAdd(same.Key, first))
                {
                    names.Add(first[column].Text);
                }
            }
        }
    }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>Null if no row has the name.</summary>
    public Row? this[string name] => byLabel.GetValueOrDefault(new Cell(name).Label);

    /// <summary>The name that is a slip or two away, or that holds all of this one; null if there is none.</summary>
    public string? Nearest(string name) => Spelling.Nearest(name, names) ?? names.Find(other =>
        Math.Min(other.Length, name.Length) > 2
        && (other.Contains(name, StringComparison.OrdinalIgnoreCase)
            || name.Contains(other, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Records that a cell of another table names no row of this one.</summary>
    public void Refuse(Table other, Row row, int column, params Answer[] choices) =>
        Refuse(other, row, column, row[column].Text, choices);

    /// <summary>The same for one of the names in a cell.</summary>
    public void Refuse(Table other, Row row, int column, string name, params Answer[] choices)
    {
        var hint = refused++ >= MostSuggested || name.Length == 0 ? ""
            : Nearest(name) is { } meant ? $" Did you mean {Quote.Of(meant)}?" : $" It lists {Quote.List(names, most: 8)}.";
        var list = table.Sheet is { } sheet ? $"the sheet {Quote.Of(sheet)}" : table.File.Name;
        other.Report((this, column), row, name.Length == 0
            ? $"The {thing} in {other.CellName(column)} is empty. Fill it in."
            : $"The {thing} {Quote.Of(name)} in {other.CellName(column)} is not in {list}.{hint}", choices);
    }
}
