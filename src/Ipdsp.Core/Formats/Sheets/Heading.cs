using System.Text.RegularExpressions;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A column name that is understood.</summary>
/// <param name="Column">Where it stands.</param>
/// <param name="Text">As typed.</param>
/// <param name="Role">What it stands for.</param>
/// <param name="Rank">Of two columns for one role, the lower rank is taken.</param>
/// <param name="Unit">The unit typed with it, in lower case.</param>
internal sealed partial record Heading(int Column, string Text, Role Role, int Rank, string? Unit)
{
    /// <summary>The rank of a name that is one letter off a known one.</summary>
    public const int Misspelt = 9;

    // Names lose their case, accents, spaces and punctuation before they are looked up. A bar starts the next rank.
    private static readonly Dictionary<string, (Role Role, int Rank)> Names = new (Role Role, string Names)[]
    {
        (Role.Id, "id | customerid clientid orderid stopid locationid siteid storeid nodeid identifier orderno ordernumber " +
            "customerno customernumber | customer customername name client clientname kunde cliente nome nom nombre naam " +
            "| stop location site store shop node label place destination recipient code ref reference " +
            "| order no nr number type"),
        (Role.X, "x | xcoord xcoordinate coordx coordinatex xpos xposition posx positionx locationx easting east"),
        (Role.Y, "y | ycoord ycoordinate coordy coordinatey ypos yposition posy positiony locationy northing north"),
        (Role.Latitude, "latitude | lat gpslat breitengrad latitud"),
        (Role.Longitude, "longitude | lon lng long gpslon gpslng langengrad longitud"),
        (Role.Demand, "demand | demands quantity qty orderquantity orderqty quantityordered ordersize menge bedarf demanda " +
            "quantidade cantidad demande quantite | amount units load weight volume size ordered pieces crates boxes cases " +
            "pallets trays kg"),
        (Role.Processing, "processingtime | processing processtime proctime productiontime production prodtime preptime prep " +
            "preparation preparationtime bakingtime baketime maketime processingduration productionduration produktionszeit " +
            "bearbeitungszeit tempodeproducao tempodeprocessamento tiempodeproduccion tempsdeproduction"),
        (Role.Service, "servicetime | service serviceduration stoptime stopduration unloadtime unloadingtime unloading unload " +
            "dwelltime dwell handlingtime servicezeit entladezeit tempodeservico tiempodeservicio tempsdeservice"),
    }.SelectMany(entry => entry.Names.Split('|').SelectMany((names, rank) =>
        names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => KeyValuePair.Create(name, (entry.Role, rank)))))
    .ToDictionary();

    private static readonly string[] Measures =
        ["km", "mi", "miles", "deg", "degrees", "kg", "g", "t", "lb", "lbs", "l", "units", "pcs", "crates", "boxes", "trays"];

    /// <summary>What a header cell means; null if nothing that is known.</summary>
    public static Heading? Of(int column, string text)
    {
        if (text.Length is 0 or > 80)
        {
            return null;
        }

        var bracket = Bracketed().Match(text);
        var unit = bracket.Success ? bracket.Groups[1].Value.Trim(' ', '.').ToLowerInvariant() : null;
        var words = Word().Matches(Accents.Fold(Hump().Replace(bracket.Success ? text[..bracket.Index] : text, " ")))
            .Select(word => word.Value).ToList();
        if (unit is null && words.Count > 1 && IsUnit(words[^1]))
        {
            unit = words[^1];
            words = words[..^(words[^2] == "in" ? 2 : 1)];
        }

        var name = string.Concat(words);
        return Names.TryGetValue(name, out var known) ? new(column, text, known.Role, known.Rank, unit)
            : name.Length > 9 && Names.Keys.FirstOrDefault(other => IsOneSlipFrom(name, other)) is { } meant
                ? new(column, text, Names[meant].Role, Misspelt, unit)
                : null;
    }

    public static bool IsUnit(string word) => Duration.SecondsIn(word) is not null || Measures.Contains(word);

    // One letter added, dropped or changed, or two swapped.
    private static bool IsOneSlipFrom(string typed, string name)
    {
        var same = typed.AsSpan().CommonPrefixLength(name);
        var (a, b) = (typed[same..], name[same..]);
        return (a, b) switch
        {
            ([_, .. var rest], _) when rest == b => true,
            (_, [_, .. var rest]) when rest == a => true,
            ([var p, var q, .. var rest], [var r, var s, .. var other]) when p == s && q == r && rest == other => true,
            ([_, .. var rest], [_, .. var other]) => rest == other,
            _ => false,
        };
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]\W*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Hump();
}
