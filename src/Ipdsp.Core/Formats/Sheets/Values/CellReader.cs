namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads the numbers of one column, or of a whole matrix. Whether 1,234 is more than a thousand or less than two is settled by
/// the user, or else by the other numbers; failing both, it is refused.
/// </summary>
/// <param name="stated">The user's word on the decimal mark.</param>
/// <param name="own">The cells that this reads. They are looked at only if one is ambiguous.</param>
/// <param name="others">The table's other numbers.</param>
internal sealed class CellReader(Table table, DecimalMark? stated, IEnumerable<Cell> own, IEnumerable<Cell> others)
{
    private readonly Lazy<Evidence> ownEvidence = new(() => Evidence.Of(own));
    private readonly Lazy<Evidence> otherEvidence = new(() => Evidence.Of(others));
    private bool hasWarned;

    /// <summary>Whether three decimals are no surprise beside whole numbers.</summary>
    public bool MayBeFine { get; init; }

    public double? Number(Cell cell, long line) => cell.Number ?? Number(cell.Text, line);

    /// <summary>A duration in minutes.</summary>
    /// <param name="secondsPerUnit">The unit of a bare number.</param>
    public double? Minutes(Cell cell, long line, double secondsPerUnit = 60) => Number(cell, line) is { } bare
        ? secondsPerUnit == 60 ? bare : bare * secondsPerUnit / 60
        : Duration.Parse(cell.Text, amount => Number(amount, line))?.Value;

    private double? Number(string text, long line)
    {
        var typed = TypedNumber.Parse(text);
        if (typed is not { IsAmbiguous: true } number)
        {
            return typed?.Value;
        }

        double By(DecimalMark mark) => mark == number.Mark ? number.Value : number.AsThousands;
        var mark = stated ?? Inferred(number) ?? throw table.Fault(
            line,
            $"{Quote.Of(text)} is ambiguous: it could be {Figure.Of(number.Value)} or {Figure.Of(number.AsThousands)}.",
            [.. Enum.GetValues<DecimalMark>().OrderBy(each => (each == number.Mark) == ownEvidence.Value.HasWholes)
                .Select(each => new Answer($"It is {Figure.Of(By(each))}", "decimal", Choices.WordFor(each)))]);
        if (mark != number.Mark && stated is null && !hasWarned)
        {
            hasWarned = true;
            table.Warn(line, $"{Quote.Of(text)} is read as {Figure.Of(number.AsThousands)}, since the other numbers have a " +
                $"decimal {Choices.WordFor(mark)}. If that is wrong, give --decimal.");
        }

        return By(mark);
    }

    // Beside 950, it takes more than the marks of another column to make 1.200 less than two.
    private DecimalMark? Inferred(TypedNumber number)
    {
        if (ownEvidence.Value.Marks is [var shown])
        {
            return shown;
        }

        DecimalMark? mark = otherEvidence.Value.Marks.Union(ownEvidence.Value.Marks).ToList() switch
        {
            [var only] => only,
            [] when table.Separator == ',' && number.Mark == DecimalMark.Point => DecimalMark.Point,
            _ => null,
        };
        return mark == number.Mark && ownEvidence.Value.HasWholes && !MayBeFine ? null : mark;
    }

    /// <param name="Marks">The decimal marks that numbers show beyond doubt.</param>
    /// <param name="HasWholes">Whether some are whole, and of three digits.</param>
    private sealed record Evidence(DecimalMark[] Marks, bool HasWholes)
    {
        public static Evidence Of(IEnumerable<Cell> cells)
        {
            var kinds = cells.Where(cell => cell.Number is null)
                .Select(cell => TypedNumber.Parse(cell.Text))
                .Where(number => number is { IsAmbiguous: false })
                .Select(number => (number!.Value.Mark, IsLarge: number.Value.Value is >= 100 and < 1000)).Distinct().ToList();
            return new([.. kinds.Select(kind => kind.Mark).OfType<DecimalMark>().Distinct()], kinds.Contains((null, true)));
        }
    }
}
