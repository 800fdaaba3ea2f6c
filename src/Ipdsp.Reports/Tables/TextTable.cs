namespace Ipdsp.Reports;

/// <summary>A table of finished text, which each output format escapes and lays out in its own way.</summary>
/// <param name="Caption">What the numbers mean.</param>
public sealed record TextTable(
    string Title, string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public bool HasGroups => Columns.Any(column => column.Group is not null);

    /// <summary>The upper header row: each run of neighbouring columns under one group, or under none.</summary>
    public IEnumerable<(string? Name, int First, int Span)> Groups
    {
        get
        {
            for (var first = 0; first < Columns.Count;)
            {
                var name = Columns[first].Group;
                var span = Columns.Skip(first).TakeWhile(column => column.Group == name).Count();
                yield return (name, first, span);
                first += span;
            }
        }
    }

    /// <summary>Whether a row wants a rule above it, to set off rows that share their first cell.</summary>
    public bool StartsBlock(int row) => row > 0 && !Continues(row) && (Continues(row - 1) || Continues(row + 1));

    private bool Continues(int row) => row > 0 && row < Rows.Count && Rows[row][0] == Rows[row - 1][0];
}
