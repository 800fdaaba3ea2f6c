namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A part of a sheet that says which day each order is for.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="DayOf">What it says of a row; null if nothing.</param>
/// <param name="Wanted">The day that the user has picked, read as these are.</param>
internal sealed record DaySource(string Name, List<Row> Rows, Func<Row, TypedDay?> DayOf, TypedDay? Wanted)
{
    /// <summary>The column, if it holds nothing but the day.</summary>
    public int? Column { get; init; }

    /// <summary>Each once, the earliest first.</summary>
    public List<TypedDay> Days { get; } =
        [.. Rows.Select(DayOf).OfType<TypedDay>().DistinctBy(day => day.Identity).OrderBy(day => day.Number)];

    public bool IsDue(Row row) => Wanted is not null && DayOf(row)?.FallsOn(Wanted) == true;

    /// <summary>Whether another gives each row the same day and tells as many apart, as a date does for its weekday.</summary>
    public bool IsImpliedBy(DaySource other) => other.Days.Count >= Days.Count
        && Rows.TrueForAll(row => (other.DayOf(row), DayOf(row)) is not ({ } others, { } own) || others.FallsOn(own));
}
