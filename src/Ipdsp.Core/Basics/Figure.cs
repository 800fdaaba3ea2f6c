namespace Ipdsp.Core;

/// <summary>Numbers as messages show them.</summary>
[Experimental(Unstable.Id)]
public static class Figure
{
    internal const int Decimals = 6;

    /// <summary>At most six decimals and no trailing zeros, whatever the locale.</summary>
    public static string Of(double value) => Of(value, Decimals);

    /// <summary>Two numbers whose difference matters, with as many decimals as it takes to show it.</summary>
    public static (string First, string Second) Apart(double first, double second) => Apart(first, second, Decimals);

    /// <summary>Rounded up to six decimals: a figure that is said to be enough must still be enough as printed.</summary>
    public static double Up(double value) => Up(value, Decimals);

    internal static string Of(double value, int decimals) => value.ToString(
        value == 0 || Math.Abs(value) is >= 1e-6 and < 1e15 ? $"0.{new string('#', decimals)}" : "G3",
        CultureInfo.InvariantCulture);

    internal static (string First, string Second) Apart(double first, double second, int leastDecimals) =>
        Enumerable.Range(leastDecimals, 12).Select(decimals => (First: Of(first, decimals), Second: Of(second, decimals)))
            .FirstOrDefault(
                shown => shown.First != shown.Second || first == second,
                (First: first.ToString(CultureInfo.InvariantCulture), Second: second.ToString(CultureInfo.InvariantCulture)));

    internal static double Up(double value, int decimals) =>
        Math.Ceiling((value - (Tolerance.Of(value) / 1000)) * Math.Pow(10, decimals)) / Math.Pow(10, decimals);
}
