namespace Ipdsp.Reports;

/// <summary>Builds a <see cref="TextTable"/> column by column, so that each heading stands beside its figure.</summary>
internal sealed class TableBuilder<TRow>(IEnumerable<TRow> rows)
{
    private readonly List<(Column Column, Func<TRow, Cell> Cell)> columns = [];
    private int keyColumns = 1;

    /// <param name="group">A heading shared with neighbouring columns.</param>
    public TableBuilder<TRow> Add(
        string name, Func<TRow, Cell> cell, string? group = null, bool isText = false, string? css = null)
    {
        columns.Add((new(name, group, isText, css), cell));
        return this;
    }

    public TableBuilder<TRow> Text(string name, Func<TRow, Cell> cell) => Add(name, cell, isText: true);

    public TableBuilder<TRow> Number(string name, Func<TRow, double?> value, string? group = null) =>
        Add(name, row => Print.Number(value(row)), group);

    public TableBuilder<TRow> TwoDecimals(string name, Func<TRow, double?> value, string? group = null) =>
        Add(name, row => Print.TwoDecimals(value(row)), group);

    /// <summary>Adds columns for each of some items.</summary>
    public TableBuilder<TRow> Each<T>(IEnumerable<T> items, Func<TableBuilder<TRow>, T, TableBuilder<TRow>> add) =>
        items.Aggregate(this, add);

    public TableBuilder<TRow> If(bool isShown, Func<TableBuilder<TRow>, TableBuilder<TRow>> add) => isShown ? add(this) : this;

    /// <summary>The columns so far say what a row is about. Without this, the first does.</summary>
    public TableBuilder<TRow> AsKeys()
    {
        keyColumns = columns.Count;
        return this;
    }

    public TextTable Build(string title = "", string caption = "", params string[] key) =>
        new(title, caption, columns.ConvertAll(column => column.Column), [.. rows.Select(Cells)])
        { Key = key, KeyColumns = keyColumns };

    private List<Cell> Cells(TRow row) => columns.ConvertAll(column => column.Cell(row));
}

internal static class TableBuilder
{
    public static TableBuilder<TRow> ToTable<TRow>(this IEnumerable<TRow> rows) => new(rows);
}
