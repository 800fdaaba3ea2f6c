namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the values of one column of an order sheet, in the column's unit.</summary>
internal sealed class OrderColumn(Heading heading, OrderHeader header, OrderRows rows, CellReader cells)
{
    private string? typedUnit;

    /// <summary>From the header, the row of units under it, or the cells read so far.</summary>
    public string? Unit => typedUnit ?? heading.Unit ?? rows.Units?[heading.Column].AsUnit;

    public bool IsBlank(Row row) => row[heading.Column].IsBlank;

    public double Read(Row row)
    {
        var cell = row[heading.Column];
        var (value, least, most, rule) = heading.Role switch
        {
            Role.Latitude => (Degrees(cell, 'N', 'S'), -90, 90, "must be in decimal degrees, from -90 to 90"),
            Role.Longitude => (Degrees(cell, 'E', 'W'), -180, 180, "must be in decimal degrees, from -180 to 180"),
            Role.X or Role.Y => (Measure(cell, row), -Limits.Magnitude, Limits.Magnitude, "must be a number from -1e12 to 1e12"),
            Role.Demand => (Measure(cell, row), 0, Limits.Magnitude, Limits.AmountRule),
            _ => (cells.Minutes(cell, row.Line, SecondsPerUnit()), 0.0, Limits.Magnitude, $"{Duration.Rule}, and not negative"),
        };
        return value >= least && value <= most ? value.Value : throw header.Table.Fault(
            row.Line,
            $"For {Quote.Of(rows.IdOf(row))}, {OrderHeader.Noun(heading.Role)} in column {Quote.Of(heading.Text)} {rule}, " +
            $"but is {(cell.Text.Length == 0 ? "empty" : Quote.Of(cell.Text))}.");
    }

    // No angle reaches a thousand, so here 52,520 is not ambiguous.
    private static double? Degrees(Cell cell, char positive, char negative)
    {
        var side = cell.Text.Length > 0 ? char.ToUpperInvariant(cell.Text[^1]) : default;
        var hasSide = side == positive || side == negative;
        var angle = cell.Number ?? TypedNumber.Parse((hasSide ? cell.Text[..^1] : cell.Text).TrimEnd(' ', '°'))?.Value;
        return !hasSide ? angle : angle < 0 ? null : side == negative ? -angle : angle;
    }

    private double SecondsPerUnit() => Duration.SecondsIn(Unit is null or "optional" ? Duration.Minutes : Unit)
        ?? throw header.Table.Fault(
            header.Row.Line,
            $"The unit {Quote.Of(Unit)} of column {Quote.Of(heading.Text)} is not known. Use s, min or h for a whole order.");

    // "40 kg" is 40, as long as the whole column is in kg.
    private double? Measure(Cell cell, Row row)
    {
        var suffix = string.Concat(cell.Text.Reverse().TakeWhile(char.IsLetter).Reverse()).ToLowerInvariant();
        if (!Heading.IsUnit(suffix))
        {
            return cells.Number(cell, row.Line);
        }

        typedUnit ??= Unit ?? suffix;
        return typedUnit == suffix
            ? cells.Number(new Cell(cell.Text[..^suffix.Length].TrimEnd()), row.Line)
            : throw header.Table.Fault(
                row.Line, $"{Quote.Of(cell.Text)} is in {suffix}, but its column is in {typedUnit}. Use one unit.");
    }
}
