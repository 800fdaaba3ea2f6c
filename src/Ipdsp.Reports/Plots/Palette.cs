namespace Ipdsp.Reports;

/// <summary>Okabe and Ito's colours for colour-blind readers, with grey for their yellow, which is faint on white.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1f2933");
    public static readonly OxyColor Muted = OxyColor.Parse("#616e7c");
    public static readonly OxyColor Grid = OxyColor.Parse("#e4e7eb");

    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8c8c"];

    // Lines differ in pattern too, for print in grey and for where one lies on another.
    private static readonly double[]?[] Patterns =
        [null, [8, 3], [2, 2], [10, 3, 2, 3], [5, 5], [16, 3], [2, 5], [6, 2, 2, 2, 2, 2]];

    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Diamond, MarkerType.Triangle];

    public static int Count => Colours.Length;

    public static OxyColor Colour(int series) => OxyColor.Parse(Css(series));

    public static OxyColor Tint(int series, byte opacity = 70) => OxyColor.FromAColor(opacity, Colour(series));

    public static double[]? Dashes(int series) => Patterns[series % Count];

    public static MarkerType Marker(int series) => Markers[series % Count % Markers.Length];

    public static string Css(int series) => Colours[series % Count];
}
