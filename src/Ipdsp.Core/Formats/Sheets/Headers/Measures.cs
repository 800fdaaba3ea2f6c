namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells what a load or a capacity measures.</summary>
internal static class Measures
{
    private static readonly Dictionary<string, string> Words = new[]
    {
        "weight wt wgt peso gewicht poids payload nutzlast kg lbs", "volume volumen m3 cbm litres liters",
        "pallets pallet palets paletes paletten palettes", "boxes cajas caixas kartons", "crates kisten caisses",
        "trays bandejas",
    }.Select(words => words.Split(' ')).SelectMany(words => words, (words, word) => KeyValuePair.Create(word, words[0]))
        .ToDictionary();

    public static bool IsWord(string word) => Words.ContainsKey(word);

    /// <summary>Null if the header does not say.</summary>
    public static string? Of(Heading heading) => Units.OfLoad(heading.Unit)?.Measure
        ?? HeaderWords.Split(heading.Text).Select(Words.GetValueOrDefault).FirstOrDefault(measure => measure is not null);

    /// <summary>The heading that has a measure; none if several have it.</summary>
    public static List<Heading> Sole(List<Heading> headings, string? measure) =>
        headings.FindAll(heading => Of(heading) == measure) is [_] only ? only : [];
}
