namespace Ipdsp.Solvers.Search;

/// <summary>The values of the search's parameters.</summary>
internal sealed record SearchSettings(double MeanRemoved, int LongestString, double StartTemperature, double EndTemperature)
{
    private static readonly Parameter Removed =
        Parameter.Real("removed", 10, 2, 100, "Customers taken out per iteration, on average.");
    private static readonly Parameter Longest =
        Parameter.Whole("stringLength", 10, 1, 100, "The most stops taken from one route.");
    private static readonly Parameter Hot =
        Parameter.Real("startTemperature", 2.5, 1e-4, 100, "The first temperature, in mean legs.");
    private static readonly Parameter Cold =
        Parameter.Real("endTemperature", 0.08, 1e-6, 100, "The last temperature, in mean legs.");

    public static IReadOnlyList<Parameter> Parameters { get; } = [Removed, Longest, Hot, Cold];

    public static SearchSettings Of(MethodContext context) =>
        new(context.Value(Removed), (int)context.Value(Longest), context.Value(Hot), context.Value(Cold));
}
