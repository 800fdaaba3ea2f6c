namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The units that headers and cells state, apart from those of time.</summary>
internal static class Units
{
    private static readonly string[] Others =
        ["km", "mi", "miles", "deg", "degrees", "units", "pcs", "crates", "boxes", "trays", "pallets", "h:mm", "mm:ss", "hhmm"];

    public static bool IsKnown(string word) =>
        Duration.SecondsIn(word) is not null || OfLoad(word) is not null || Others.Contains(word);

    /// <summary>The measure of a unit of load, and how many kilograms or litres it is.</summary>
    public static (string Measure, double Size)? OfLoad(string? unit) => unit switch
    {
        "kg" or "kgs" or "kilos" or "kilograms" => ("weight", 1),
        "g" or "grams" => ("weight", 0.001),
        "t" or "tonnes" or "tons" or "ton" => ("weight", 1000),
        "lb" or "lbs" => ("weight", 0.45359237),
        "l" or "litres" or "liters" or "litros" => ("volume", 1),
        "m3" or "cbm" => ("volume", 1000),
        _ => null,
    };
}
