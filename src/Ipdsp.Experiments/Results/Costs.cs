namespace Ipdsp.Experiments;

/// <summary>How the tables compare costs.</summary>
internal static class Costs
{
    /// <summary>The same legs summed in another order differ by less than this.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Whether a cost is as near to a target as an optimal plan must be to its bound.</summary>
    public static bool Reaches(double cost, double target) => Tolerance.Proves(target, cost);

    public static bool IsBelow(double cost, double other) => cost < other - (Rounding * Math.Abs(other));

    /// <summary>Equation 30, in percent. There is no gap to a reference of zero, unless the cost is zero too.</summary>
    public static double? GapPercent(double? cost, double? reference) => (cost, reference) switch
    {
        ({ } own, { } other) when !IsBelow(own, other) && !IsBelow(other, own) => 0,
        ({ } own, > 0 and { } other) => Math.Abs((own / other) - 1) * 100,
        _ => null,
    };
}
