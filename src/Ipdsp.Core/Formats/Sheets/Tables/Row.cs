namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A row of a table, with the number that the user's editor shows beside it.</summary>
internal sealed record Row(long Line, Cell[] Cells)
{
    /// <summary>Whether a workbook hides it, or has struck it out.</summary>
    public bool IsHidden { get; init; }

    /// <summary>By column, the row above with which a cell is merged, and whose value it has.</summary>
    public IReadOnlyDictionary<int, long>? MergedWith { get; init; }

    /// <summary>The row of another table from which its cells come, from some column on.</summary>
    public (Table Table, long Line, int FirstColumn)? Joined { get; init; }

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    /// <summary>The first column that holds something.</summary>
    public int Start => Math.Max(0, Array.FindIndex(Cells, cell => !cell.IsBlank));

    /// <summary>The columns up to the last that holds something.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Text.Length > 0) + 1;

    /// <summary>Whether it holds no data: nothing at all, a lone comment, or the fence of a pasted code block.</summary>
    public bool IsFiller => Cells.Skip(1).All(cell => cell.IsBlank)
        && (this[0].IsBlank || this[0].Text is ['#'] or ['#', ' ', ..] or ['`', '`', '`', ..]);

    /// <summary>The row in which a cell's value was typed; below 0 if that is in another table.</summary>
    public long LineOf(int column) =>
        column >= Joined?.FirstColumn ? -Joined.Value.Line : MergedWith?.GetValueOrDefault(column, Line) ?? Line;

    /// <summary>Where the user finds a cell of this row of a table.</summary>
    public (Table Table, long Line) Source(Table table, int column) =>
        Joined is var (other, line, first) && column >= first ? (other, line) : (table, Line);
}
