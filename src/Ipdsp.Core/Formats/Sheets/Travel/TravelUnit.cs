namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a table of travel holds, as far as it is known.</summary>
/// <param name="IsDistance">Null if not even that is known.</param>
/// <param name="Name">Null if the unit is not known.</param>
/// <param name="Size">In minutes or kilometres.</param>
internal sealed record TravelUnit(bool? IsDistance, string? Name = null, double Size = 1)
{
    private static readonly Keywords DistanceWords =
        new(@"\b(distances?|dist|distancias?|distanz(en|matrix)?|entfernung(en|smatrix)?|strecke|mileage)\b");

    private static readonly Keywords TimeWords =
        new(@"\b(times?|durations?|ti?empos?|duracion|duracao|(fahr)?zeit(en)?|dauer|temps|durees?|traveltime)\b");

    public static TravelUnit Unknown { get; } = new(IsDistance: null);

    /// <summary>The commonest of each kind first.</summary>
    public static List<TravelUnit> All { get; } =
    [
        new(false, "min"), new(false, "s", 1.0 / 60), new(false, "h", 60),
        new(true, "km"), new(true, "m", 0.001), new(true, "mi", Units.Mile),
    ];

    /// <summary>Here "m" is metres.</summary>
    public static TravelUnit? Named(string word) => Units.KilometresIn(word) is { } kilometres
        ? All.Find(unit => unit.IsDistance == true && unit.Size == kilometres)
        : All.Find(unit => unit.IsDistance == false && unit.Size == Duration.SecondsIn(word) / 60);

    /// <summary>What a header, a title or a name says. Only in a header can a lone letter be trusted to be a unit.</summary>
    public static TravelUnit In(string text, bool isHeader)
    {
        text = text[..Math.Min(text.Length, HeaderWords.LongestName)];
        bool? isDistance = DistanceWords.Match(text) is var far && far != TimeWords.Match(text) ? far : null;
        var units = HeaderWords.Split(text)
            .Where(word => word.Length > 1 || isHeader || text.Contains($"({word})", StringComparison.OrdinalIgnoreCase))
            .Select(word => Named(word == "m" && isDistance != true ? "min" : word)).OfType<TravelUnit>().Distinct().ToList();
        return units is [var only] ? only : new(isDistance);
    }

    /// <summary>The same, filled up from a source that is trusted less.</summary>
    public TravelUnit Or(TravelUnit other) =>
        Name is null && (IsDistance is null || IsDistance == other.IsDistance) ? other : this;

    /// <summary>The same, filled up from a table's titles and names.</summary>
    public TravelUnit OrFrom(Table table, long headerLine) => table.Head.TakeWhile(row => row.Line < headerLine)
        .SelectMany(row => row.Cells.Take(Cell.SmallSample), (_, cell) => cell.Text)
        .Append(table.Sheet ?? "").Append(table.File.Stem)
        .Aggregate(this, (known, text) => known.Or(In(text, isHeader: false)));

    /// <summary>As the user's options have it.</summary>
    /// <param name="isOfDistances">Whether the file was given as one of distances.</param>
    public TravelUnit Under(InstanceOptions options, bool isOfDistances)
    {
        List<TravelUnit> given = [.. options.MatrixUnits.Select(Named).OfType<TravelUnit>()];
        var own = isOfDistances && IsDistance != true ? new(IsDistance: true) : this;
        var mayBeOfOtherKind = own.IsDistance is null || (own.Name is null && options.Distances is null && given.Count == 1);
        return given.Find(unit => unit.IsDistance == (own.IsDistance ?? (options.Distances is null ? unit.IsDistance : false)))
            ?? (mayBeOfOtherKind && options.Distances is null ? given.FirstOrDefault() : null) ?? own;
    }
}
