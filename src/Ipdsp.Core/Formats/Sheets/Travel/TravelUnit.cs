namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a table of travel holds, as far as it is known.</summary>
/// <param name="IsDistance">Null if not even that is known.</param>
/// <param name="Name">Null if the unit is not known.</param>
/// <param name="Size">In minutes or kilometres.</param>
internal sealed record TravelUnit(bool? IsDistance, string? Name = null, double Size = 1)
{
    private static readonly HashSet<string> DistanceWords =
    [
        .. ("distance distances dist distancia distancias distanz distanzen distanzmatrix entfernung entfernungen " +
            "entfernungsmatrix strecke mileage").Split(' '),
    ];

    private static readonly HashSet<string> TimeWords =
    [
        .. ("time times duration durations tiempo tiempos duracion tempo tempos duracao zeit zeiten fahrzeit fahrzeiten dauer " +
            "temps duree durees traveltime").Split(' '),
    ];

    public static TravelUnit Unknown { get; } = new(IsDistance: null);

    /// <summary>Here "m" is metres.</summary>
    public static TravelUnit? Named(string word) => Units.KilometresIn(word) switch
    {
        1 => new(true, "km"),
        0.001 => new(true, "m", 0.001),
        Units.Mile => new(true, "mi", Units.Mile),
        _ => Duration.SecondsIn(word) switch
        {
            1 => new(false, "s", 1.0 / 60),
            60 => new(false, "min"),
            3600 => new(false, "h", 60),
            _ => null,
        },
    };

    /// <summary>What a header, a title or a name says. Only in a header can a lone letter be trusted to be a unit.</summary>
    public static TravelUnit In(string text, bool isHeader)
    {
        var words = HeaderWords.Split(text.Length > 200 ? text[..200] : text);
        bool? isDistance = words.Any(DistanceWords.Contains) is var far && far != words.Any(TimeWords.Contains) ? far : null;
        var units =
            words.Where(word => word.Length > 1 || isHeader || text.Contains($"({word})", StringComparison.OrdinalIgnoreCase))
            .Select(word => Named(word == "m" && isDistance != true ? "min" : word)).OfType<TravelUnit>().Distinct().ToList();
        return units is [var only] ? only : new(isDistance);
    }

    /// <summary>The same, filled up from a source that is trusted less.</summary>
    public TravelUnit Or(TravelUnit other) =>
        Name is null && (IsDistance is null || IsDistance == other.IsDistance) ? other : this;

    /// <summary>The same, filled up from a table's titles and names.</summary>
    public TravelUnit OrFrom(Table table, long headerLine) => table.Head.TakeWhile(row => row.Line < headerLine)
        .SelectMany(row => row.Cells.Take(5), (_, cell) => cell.Text).Append(table.Sheet ?? "").Append(table.File.Stem)
        .Aggregate(this, (known, text) => known.Or(In(text, isHeader: false)));

    /// <summary>As the user's options have it.</summary>
    /// <param name="options">Their units.</param>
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
