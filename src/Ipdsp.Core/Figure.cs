using System.Globalization;

namespace Ipdsp.Core;

/// <summary>Numbers as messages show them.</summary>
[Experimental(Unstable.Id)]
public static class Figure
{
    /// <summary>At most six decimals and no trailing zeros, whatever the locale.</summary>
    public static string Of(double value) =>
        value.ToString(value == 0 || Math.Abs(value) is >= 1e-6 and < 1e15 ? "0.######" : "G3", CultureInfo.InvariantCulture);
}
