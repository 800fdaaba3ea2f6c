namespace Ipdsp.Core.Formats;

/// <summary>The units that headers and cells state, apart from those of time.</summary>
internal static class Units
{
    public const double Mile = 1.609344;

    private static readonly string[] Pieces = ["units", "pcs", "crates", "boxes", "trays", "pallets"];
    private static readonly string[] Others = ["km", "mi", "miles", "deg", "degrees", "h:mm", "mm:ss", "hhmm"];

    public static bool IsKnown(string word) =>
        Duration.SecondsIn(word) is not null || IsOfGoods(word) || IsMoney(word) || Others.Contains(word);

    public static bool IsMoney(string? word) => word is "€" or "$" or "£" or "r$" or "eur" or "usd" or "gbp" or "brl" or "chf";

    public static bool IsOfLoad(string? word) => OfLoad(word) is not null;

    public static bool IsOfGoods(string? word) => IsOfLoad(word) || Pieces.Contains(word);

    /// <summary>The kilometres in a unit of distance, where "m" is metres; null if the word is not one.</summary>
    public static double? KilometresIn(string unit) => unit.ToLowerInvariant() switch
    {
        "km" or "kms" or "kilometres" or "kilometers" or "kilometer" or "kilometros" or "quilometros" => 1,
        "m" or "metres" or "meters" or "meter" or "metros" => 0.001,
        "mi" or "mile" or "miles" or "millas" or "milhas" or "meilen" => Mile,
        _ => null,
    };

    /// <summary>How many of the other unit one is; null if they do not measure the same.</summary>
    public static double? Ratio(string? one, string? other) => one == other ? 1
        : (OfLoad(one), OfLoad(other)) is ({ } from, { } to) && from.Measure == to.Measure ? from.Size / to.Size
        : null;

    /// <summary>The measure of a unit of load, and how many kilograms or litres it is.</summary>
    public static (string Measure, double Size)? OfLoad(string? unit) => unit switch
    {
        "kg" or "kgs" or "kilo" or "kilos" or "kilogram" or "kilograms" => ("weight", 1),
        "g" or "grams" => ("weight", 0.001),
        "t" or "tonne" or "tonnes" or "tons" or "ton" => ("weight", 1000),
        "lb" or "lbs" => ("weight", 0.45359237),
        "l" or "litres" or "liters" or "litros" => ("volume", 1),
        "m3" or "cbm" => ("volume", 1000),
        _ => null,
    };
}
