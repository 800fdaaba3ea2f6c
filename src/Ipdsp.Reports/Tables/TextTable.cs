namespace Ipdsp.Reports;

/// <summary>A table of finished text, which each output format escapes and lays out in its own way.</summary>
/// <param name="Caption">What the numbers mean.</param>
public sealed record TextTable(
    string Title, string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    /// <summary>Tells it from the other tables of its report, and does not change with the results.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];

    /// <summary>How many columns, from the left, say what a row is about.</summary>
    public int KeyColumns { get; init; } = 1;

    /// <summary>How many rows, at the end, sum the others up.</summary>
    public int Totals { get; init; }

    /// <summary>
    /// Whether its groups, which have the same headings, are there to be compared. If it must be cut, each heading then becomes
    /// a group, so that they stay side by side.
    /// </summary>
    public bool ComparesGroups { get; init; }

    public bool HasGroups => Columns.Any(column => column.Group is not null);

    /// <summary>The upper header row: each run of neighbouring columns under one group, or under none.</summary>
    public IEnumerable<(string? Name, int First, int Span)> Groups => Columns.Index()
        .Where(column => column.Index == 0 || column.Item.Group != Columns[column.Index - 1].Group)
        .Select(first =>
            (first.Item.Group, first.Index, Columns.Skip(first.Index).TakeWhile(each => each.Group == first.Item.Group).Count()));

    /// <summary>The length of each column's longest entry or heading.</summary>
    public IEnumerable<int> Letters(int mostRows = int.MaxValue) => Columns.Select(
        (column, index) => Rows.Take(mostRows).Select(row => row[index].ToString().Length).Append(column.Name.Length).Max());

    /// <summary>Whether a row wants a rule above it, to set off the totals, or rows that share their first cell.</summary>
    public bool StartsBlock(int row) =>
        row > 0 && (row == Rows.Count - Totals || (!Continues(row) && (Continues(row - 1) || Continues(row + 1))));

    /// <summary>
    /// Cuts a table that is too wide into several, each with the key columns. A group is cut only if it does not fit by itself.
    /// </summary>
    public IEnumerable<TextTable> Parts(Func<TextTable, bool> fits)
    {
        if (ComparesGroups && !fits(this))
        {
            return ByHeading().Parts(fits);
        }

        int[] keys = [.. Enumerable.Range(0, KeyColumns)];
        var pieces = Groups
            .Select(group => (group.Name, Columns: Enumerable.Range(group.First, group.Span).Except(keys).ToArray()))
            .SelectMany(group =>
                group.Name is not null && fits(With([.. keys, .. group.Columns])) ? [group.Columns] : group.Columns.Chunk(1));
        List<List<int>> parts = [[.. keys]];
        foreach (var piece in pieces)
        {
            if (parts[^1].Count > keys.Length && !fits(With([.. parts[^1], .. piece])))
            {
                parts.Add([.. keys]);
            }

            parts[^1].AddRange(piece);
        }

        return parts.Select(With);
    }

    private TextTable ByHeading()
    {
        var others = Enumerable.Range(KeyColumns, Columns.Count - KeyColumns).GroupBy(column => Columns[column].Name);
        var sorted = With([.. Enumerable.Range(0, KeyColumns), .. others.SelectMany(alike => alike)]);
        return sorted with
        {
            Columns = [.. sorted.Columns.Select(column => column.Group is null ? column : new(column.Group, column.Name))],
            ComparesGroups = false,
        };
    }

    private TextTable With(List<int> columns) => this with
    {
        Columns = columns.ConvertAll(column => Columns[column]),
        Rows = [.. Rows.Select(row => columns.ConvertAll(column => row[column]))],
    };

    private bool Continues(int row) => row > 0 && row < Rows.Count && Rows[row][0] == Rows[row - 1][0];
}
