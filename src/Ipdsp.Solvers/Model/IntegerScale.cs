namespace Ipdsp.Solvers;

/// <summary>A power of ten that turns real amounts into the integers that OR-Tools wants.</summary>
internal readonly record struct IntegerScale(double Factor)
{
    // 0.29 * 100 is a hair below 29 in binary. Ten thousand such allowances together stay below the one of a limit.
    private const double Hair = 1e-8;
    private const double LimitHair = 1e-3;

    /// <summary>The coarsest scale that makes every amount whole, or else the finest that keeps within the units.</summary>
    /// <param name="amounts">What will be scaled.</param>
    /// <param name="magnitude">A positive amount that is to come to at most <paramref name="units"/>.</param>
    /// <param name="units">The resolution that the solver can afford.</param>
    public static IntegerScale For(IEnumerable<double> amounts, double magnitude, double units)
    {
        var finest = (int)Math.Floor(Math.Log10(units / Math.Max(magnitude, 1e-100)));
        var (digits, factor) = (Math.Min(0, finest), Math.Pow(10, Math.Min(0, finest)));
        foreach (var amount in amounts)
        {
            while (digits < finest && !IsWhole(amount * factor))
            {
                factor = Math.Pow(10, ++digits);
            }

            if (digits == finest)
            {
                break;
            }
        }

        return new(factor);
    }

    /// <summary>Rounds so as to relax: amounts that fit a limit still fit its <see cref="Limit"/>.</summary>
    public long Down(double amount) => (long)Math.Floor((amount * Factor) + Hair);

    /// <summary>Rounds so as to restrict: amounts that fit in integers fit in real numbers too.</summary>
    public long Up(double amount) => (long)Math.Ceiling(amount * Factor * (1 - 1e-14));

    public long Limit(double limit) => (long)Math.Floor((limit * Factor) + LimitHair);

    private static bool IsWhole(double scaled) => Math.Abs(scaled - Math.Round(scaled)) <= 1e-14 * scaled;
}
