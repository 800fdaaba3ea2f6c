namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads the numbers of one table. Whether 1,234 is more than a thousand or less than two is settled by the user, or else
/// by the table's other numbers; failing both, it is refused.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="stated">The user's word on the decimal mark.</param>
/// <param name="numbers">Every cell that should hold a number; looked at only if one is ambiguous.</param>
internal sealed class CellReader(Table table, DecimalMark? stated, IEnumerable<Cell> numbers)
{
    private readonly Lazy<DecimalMark[]> shown = new(() =>
    [
        .. numbers.Where(cell => cell.Number is null)
            .Select(cell => TypedNumber.Parse(cell.Text) is { IsAmbiguous: false } number ? number.Mark : null)
            .OfType<DecimalMark>()
            .Distinct(),
    ]);

    private bool hasWarned;

    public double? Number(Cell cell, long line) => cell.Number ?? Number(cell.Text, line);

    /// <summary>A duration in minutes.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="line">Its row.</param>
    /// <param name="secondsPerUnit">The unit of a bare number.</param>
    public double? Minutes(Cell cell, long line, double secondsPerUnit = 60) => Number(cell, line) is { } bare
        ? secondsPerUnit == 60 ? bare : bare * secondsPerUnit / 60
        : WithUnit(cell.Text, line);

    private double? WithUnit(string text, long line) => Duration.Parse(text, amount => Number(amount, line))?.Value;

    private double? Number(string text, long line)
    {
        var typed = TypedNumber.Parse(text);
        if (typed is not { IsAmbiguous: true } number)
        {
            return typed?.Value;
        }

        var mark = stated ?? shown.Value switch
        {
            [var only] => only,
            [] when table.Separator == ',' && number.Mark == DecimalMark.Point => DecimalMark.Point,
            _ => throw table.Fault(line, $"{Quote.Of(text)} is ambiguous: it could be {Figure.Of(number.Value)} or " +
                $"{Figure.Of(number.AsThousands)}. Name the decimal mark with --decimal point or --decimal comma."),
        };
        if (mark == number.Mark)
        {
            return number.Value;
        }

        if (stated is null && !hasWarned)
        {
            hasWarned = true;
            table.Warn(line, $"{Quote.Of(text)} is read as {Figure.Of(number.AsThousands)}, since the other numbers have a " +
                $"decimal {Choices.DecimalMark.WordFor(mark)}. If that is wrong, give --decimal.");
        }

        return number.AsThousands;
    }
}
