namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each line or, with a column of counts, for each kind.</summary>
internal sealed class LineTable
{
    private readonly KeyedTable<LineType> table;
    private readonly NameIndex index;

    public LineTable(Header header)
    {
        table = new(header, ProductionKeys.Line, Role.Line, Limits.Lines, "line");
        index = new(header.Table, [.. table.Rows], "line", table.Names.Index);
        table.Listed.ApplyOptions();
        table.Rows.RemoveAll(row => table["count"]?[row].Value == 0);
        if (table.Rows.Count == 0)
        {
            throw header.Fault("There is no line under the header that is in use.");
        }
    }

    /// <summary>The lines in use that a cell of another table names: as one, or parted by commas and the like.</summary>
    public List<string> NamedIn(Table other, Row row, int column)
    {
        var text = row[column].Text;
        var names = index[text] is not null ? [text]
            : text.Split([",", ";", "/", "+", "|", " and ", " or "],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Array.ForEach(Array.FindAll(names, name => index[name] is null), name => index.Refuse(other, row, column, name));
        List<string> inUse =
            [.. names.Select(name => index[name]).OfType<Row>().Distinct().Where(table.Rows.Contains).Select(table.Listed.IdOf)];
        if (inUse.Count == 0 && Array.TrueForAll(names, name => index[name] is not null))
        {
            other.Report(
                row.Line, $"This product needs {Quote.Of(text)}, which is not in use. Name another line, or remove the product.");
        }

        return inUse;
    }

    public List<LineType> Read(SheetPlants plants, DayClock clock)
    {
        var homes = plants.ColumnIn(table.Choice);
        Column?[] ends = [table.Choice.Take(Role.ShiftStart), table.Choice.Take(Role.ShiftEnd), table.Choice.Take(Role.Shift)];
        var shifts = new ClockColumns(table.Header, ends, table.Rows, clock, isRealDay: clock.IsShown);
        var types = table.Rows.ConvertAll(
            row => table.Fill(new(table.Names[row].Text) { Shift = shifts.Read(row), Plant = plants.Of(homes, row) }, row));
        table.WarnOfGaps("slots", _ => true, "whose batches may then be of any size");
        table.Conclude([.. new[] { Role.ShiftStart, Role.ShiftEnd }.Where((_, end) => (ends[end] ?? ends[2]) is null)]);
        return types;
    }
}
