namespace Ipdsp.Solvers;

/// <summary>Finds the least value of a limit that will do. More of a limit never loses a plan.</summary>
/// <param name="isWhole">Whether the limit is a count.</param>
/// <param name="byRatio">Whether small values are the likely and the useful ones, so that it halves the ratio.</param>
internal sealed class Bisection(bool isWhole, bool byRatio = false)
{
    private const double LastDecimal = 1e-6;

    /// <summary>The nearest value under <paramref name="value"/> that is told apart from it.</summary>
    public double Below(double value) => value - (isWhole ? 1 : Math.Max(LastDecimal, 2 * Tolerance.Of(value)));

    /// <param name="floor">Nothing below this can do.</param>
    /// <param name="enough">This is known to do.</param>
    /// <param name="attempt">Tries one value.</param>
    /// <param name="goesOn">Is asked before each try, with the number made so far.</param>
    public Threshold Least(double floor, double enough, Func<double, Trial> attempt, Func<int, bool> goesOn)
    {
        // Values from the first untried to just below the least known to be enough are still open. The floor often does; and
        // halving alone would never end on a real number, so every third try asks whether the best plan can be beaten at all.
        var (atLeast, untried) = (floor, floor);
        for (var turn = 0; Below(enough) >= untried && goesOn(turn); turn++)
        {
            var value = byRatio ? Math.Floor(Math.Sqrt(untried * Below(enough)))
                : turn == 0 ? untried
                : turn % 3 == 0 ? Below(enough)
                : Between(untried, Below(enough));
            var trial = attempt(value);
            (enough, untried) = trial.Needs is { } needs ? (needs, untried) : (enough, Above(value));
            atLeast = trial.IsRefuted ? untried : atLeast;
        }

        return new Threshold(Math.Min(atLeast, enough), enough, IsExact: atLeast > Below(enough));
    }

    private double Above(double value) => isWhole ? value + 1 : Math.BitIncrement(value);

    private double Between(double low, double high) => isWhole ? Math.Floor((low + high) / 2) : (low + high) / 2;

    /// <summary>What came of trying one value.</summary>
    /// <param name="Needs">The least value that the plan fits, if one was found.</param>
    /// <param name="IsRefuted">Whether it is proven that there is none.</param>
    public readonly record struct Trial(double? Needs, bool IsRefuted);
}
