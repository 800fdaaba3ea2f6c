namespace Ipdsp.Experiments;

/// <summary>A figure that a run improves as it goes on: its cost, or its bound.</summary>
/// <param name="Sign">1 if more is worse, and -1 if less is.</param>
/// <param name="Secured">What the run had secured with half its time to spare.</param>
internal sealed record Metric(string Worse, string Better, int Sign, Func<RunRow, double?> Final, Func<RunRow, double?> Secured)
{
    private const double NearlyNothing = 1e-9; // Stands for a cost of 0, which has no logarithm.

    public static Metric Cost { get; } = new(
        "higher cost", "lower cost", 1,
        row => row.Cost, row => row.SecondsToBest > row.TimeLimit / 2 ? row.HalfwayCost : row.Cost);

    public static Metric Bound { get; } = new(
        "lower bound", "higher bound", -1,
        row => Positive(row.LowerBound), row => Positive(row.HalfwayBound));

    /// <summary>On this scale more is worse, no figure is worst, and equal percentages are equal steps.</summary>
    public double OnLogScale(double? figure) =>
        figure is { } value ? Sign * Math.Log(Math.Max(value, NearlyNothing)) : double.PositiveInfinity;

    private static double? Positive(double? bound) => bound > 0 ? bound : null;
}
