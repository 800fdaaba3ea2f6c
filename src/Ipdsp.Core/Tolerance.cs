namespace Ipdsp.Core;

/// <summary>The one place that says how close is close enough.</summary>
internal static class Tolerance
{
    /// <summary>A plan is optimal when a bound comes within this share of its cost.</summary>
    public const double OptimalityGap = 1e-6;

    private const double Rounding = 1e-9;

    /// <summary>The largest load or age that still counts as within <paramref name="limit"/>.</summary>
    public static double Widen(double limit) => limit + (Rounding * Math.Max(1, Math.Abs(limit)));

    public static bool Fits(double value, double limit) => value <= Widen(limit);

    /// <summary>Whether <paramref name="bound"/> proves a plan of <paramref name="cost"/> optimal.</summary>
    public static bool Proves(double bound, double cost) => double.IsFinite(cost) && cost - bound <= OptimalityGap * cost;
}
