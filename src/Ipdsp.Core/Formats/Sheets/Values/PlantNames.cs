namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What sheets and tables of travel call the plant.</summary>
internal static class PlantNames
{
    private const string Words =
        "(plant|depot|deposito|warehouse|hub|dc|factory|planta|fabrica|almacen|armazem|bodega|lager|zentrale|werk|usine|" +
        "entrepot|origin)";

    private const string Qualifiers = @"(main|central|our|north|south|east|west|principal|haupt|nord|sud|ost|no|nr|\w|\d+)";

    /// <summary>"Main warehouse" is like the name of a plant, and "The Hub Bistro" is not.</summary>
    public static Keywords Like { get; } = new($@"^({Qualifiers}\ )*{Words}(\ ({Words}|{Qualifiers}))*$");

    /// <summary>Names that may be the plant's, and may as well be a shop's.</summary>
    public static Keywords OfMaker { get; } = new("^(bakery|bakehouse|kitchen|backstube|backerei|obrador|padaria|fournil)$");

    private static Keywords Kind { get; } = new($"^{Words}$");

    // Every cell is asked, so a text that is longer than either word with an accent on each letter is not even folded.
    private const int Longest = 10;

    /// <summary>A name's words but those that only say "plant", joined.</summary>
    public static string Proper(string name) => string.Concat(HeaderWords.Split(name).Where(word => !Kind.Match(word)));

    public static bool IsSure(string name) => name.Length <= Longest && Accents.Fold(name) is "plant" or "depot";
}
