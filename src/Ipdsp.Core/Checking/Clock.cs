namespace Ipdsp.Core.Checking;

/// <summary>How the checker compares the times that a plan states.</summary>
internal static class Clock
{
    /// <summary>A plan may have been saved with its figures rounded to six decimals. Limits get no such allowance.</summary>
    public const double Printing = 2e-6;

    /// <summary>
    /// How long a plan may idle. The allowances below grow with the hour, so one that could wait for ever could hide any fault.
    /// </summary>
    public const double LongestIdle = 4e9;

    public static bool Agree(double stated, double found) => NotAfter(stated, found) && NotAfter(found, stated);

    public static bool NotAfter(double earlier, double later) => earlier <= later + Printing + (1e-12 * Math.Abs(later));

    /// <summary>Late in a long day, at <paramref name="now"/>, the clock holds fewer decimals than the tolerance does.</summary>
    public static bool Keeps(double time, double limit, double now) => Tolerance.Fits(time - (1e-14 * Math.Abs(now)), limit);
}
