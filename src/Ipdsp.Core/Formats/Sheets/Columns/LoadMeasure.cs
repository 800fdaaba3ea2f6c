namespace Ipdsp.Core.Formats.Sheets;

/// <summary>One measure of demand: a column, or the sum of several, perhaps with a column that gives each row's unit.</summary>
internal sealed record LoadMeasure(IReadOnlyList<Column> Parts)
{
    /// <summary>Its unit is that of the amounts.</summary>
    public Heading Heading { get; init; } = Parts[0].Heading;

    /// <summary>The column of units, if they differ from row to row.</summary>
    public int? UnitColumn { get; init; }

    public bool IsZero(Row row) => Parts.All(part => part[row].IsVoidOrZero);

    public bool IsVoid(Row row) => Parts.All(part => part[row].IsVoid);

    /// <param name="counts">Whether the row's cell in a column is to be counted.</param>
    public double Amount(Row row, Func<Column, bool>? counts = null) =>
        Parts.Where(part => counts?.Invoke(part) != false)
            .Sum(part => part.Amount(row) * (Units.Ratio(part.Unit, Parts[0].Unit) ?? 1) ?? 0)
        * (UnitColumn is { } column ? Units.Ratio(row[column].AsUnit, Heading.Unit) ?? 1 : 1);
}
