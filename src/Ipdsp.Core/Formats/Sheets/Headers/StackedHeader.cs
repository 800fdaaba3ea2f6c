namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A header in two rows, of which the upper one names groups of columns: "Window" above "From" and "To".</summary>
internal static class StackedHeader
{
    // So many rows show which columns are in use. Further down, a remark beside the table would count as one.
    private const int TopRows = 3;

    /// <summary>The row joined with the one above it and with the one below, where those could be part of a header.</summary>
    public static IEnumerable<Row> Around(Row row, Table table, Vocabulary vocabulary) => table.Head.Zip(table.Head.Skip(1))
        .Where(pair => (pair.First == row || pair.Second == row) && pair.Second.Line == pair.First.Line + 1)
        .Where(pair => IsText(pair.First) && IsText(pair.Second) && HasGroup(pair.First, pair.Second))
        .Select(pair => Join(pair.First, pair.Second, vocabulary));

    /// <summary>Where both know as many roles, the upper row counts if it alone names a column that the rows fill.</summary>
    public static int NamedColumns(Header header, Header alone) => header.Row.Line > alone.Row.Line ? 0
        : header.Top.Take(TopRows).SelectMany(row => row.Cells.Index())
            .Where(cell => !cell.Item.IsBlank && !header.Row[cell.Index].IsBlank).DistinctBy(cell => cell.Index).Count();

    private static bool IsText(Row row) => row.Cells.Count(cell => !cell.IsBlank) > 1 && row.Cells.Length <= Header.MostColumns
        && row.Cells.All(cell => cell.Value is null && ClockTime.Parse(cell.Text) is not { Minutes: not null });

    // Some name stands over two columns or more, or there is a name that only the upper row has.
    private static bool HasGroup(Row upper, Row lower) => Enumerable.Range(0, Math.Max(upper.Width, lower.Width)).Any(column =>
        !upper[column].IsBlank && (lower[column].IsBlank || lower[column] == upper[column]
            || (!lower[column + 1].IsBlank && (upper[column + 1].IsBlank || upper[column + 1] == upper[column]))));

    private static Row Join(Row upper, Row lower, Vocabulary vocabulary)
    {
        var (cells, group) = (new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)], Cell.Blank);
        for (var column = 0; column < cells.Length; column++)
        {
            var own = lower[column];
            group = !upper[column].IsBlank || own.IsBlank ? upper[column] : group;
            var both = new Cell($"{group.Text} {own.Text}");

            // Under "Pickup", "From" is no opening time. Under "Position", "x" is still x.
            var isOwnEnough = vocabulary.Of(column, both.Text) is not { IsSure: true }
                && vocabulary.Of(column, own.Text) is not null
                && Topics.Of(group.Text) != Topic.Rule;
            cells[column] = own.IsBlank ? group : group.IsBlank || group == own || isOwnEnough ? own : both;
            group = own.IsBlank || group == own ? Cell.Blank : group;
        }

        return new(lower.Line, cells);
    }
}
