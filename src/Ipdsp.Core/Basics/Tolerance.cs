namespace Ipdsp.Core;

/// <summary>The one place that says how close is close enough, for loads, ages and costs.</summary>
[Experimental(Unstable.Id)]
public static class Tolerance
{
    /// <summary>
    /// The difference from <paramref name="value"/> that counts as rounding: a billionth of it, but never more than the last
    /// decimal that is printed, unless a double of that size cannot hold it.
    /// </summary>
    public static double Of(double value) =>
        Math.Max(Math.Clamp(1e-9 * Math.Abs(value), 1e-12, 1e-6), 1e-14 * Math.Abs(value));

    /// <summary>The largest load or age that still counts as within <paramref name="limit"/>.</summary>
    public static double Widen(double limit) => limit + Of(limit);

    /// <summary>Whether <paramref name="value"/> is at most <paramref name="limit"/>, but for rounding.</summary>
    public static bool Fits(double value, double limit) => value <= Widen(limit);

    /// <summary>Whether <paramref name="bound"/> proves a plan of <paramref name="cost"/> optimal.</summary>
    public static bool Proves(double bound, double cost) => double.IsFinite(cost) && cost - bound <= Of(cost);
}
