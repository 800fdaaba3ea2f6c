namespace Ipdsp.Experiments;

/// <summary>The mean difference of many combinations, which may hide in the noise of each.</summary>
internal sealed class MeanDifference(IReadOnlyList<Difference> differences)
{
    // The standard errors below which a large mean is steady. More would raise false alarms, and less miss a rise of 5%.
    private const double SteadyError = 0.015;
    private const double SteadyErrorOfTwo = 0.01;
    private const double SteadyErrorBySeeds = 0.001;

    private readonly double[] sizes = [.. differences.Select(each => each.Size)];

    public double Size => sizes.Average();

    public bool IsBeyondClock => Size > differences.Average(ClockExplains);

    /// <summary>
    /// Whether it is large, and too steady for noise. With very few runs no test of significance would pass, and yet normal
    /// noise of any size gives a large mean with so small a standard error less than one time in twenty.
    /// </summary>
    public bool IsLargeAndSteady => Size > Difference.Large && IsBeyondClock
        && ((ByRepetitions ?? BySizes) is not { } error
            || error.Value < (error.Freedom < 1.5 ? SteadyErrorOfTwo : SteadyError)
            || (BySeeds ?? BySizes)?.Value < SteadyErrorBySeeds);

    private StandardError? BySizes => StandardError.Of(sizes);

    private StandardError? ByRepetitions => StandardError.OfMean([.. differences.Select(each => each.Unpaired)]);

    private StandardError? BySeeds => StandardError.OfMean([.. differences.Select(each => each.Paired)]);

    public bool IsBeyondNoise(double level) =>
        Size > Difference.Least(differences.Sum(each => each.Runs))
        && IsBeyondClock
        && (new[] { ByRepetitions, BySeeds, BySizes }.Any(error => Chance(error) < level)
            || (SignedRankTest.Of([.. sizes.Select(size => Math.Round(size, 8))]) is { LeansPositive: true } ranks
                && ranks.P / 2 < level));

    // Costs take few values, so differences may be equal by chance. Then only their signs tell.
    private double? Chance(StandardError? error) =>
        error is { Value: < 1e-9, Freedom: var freedom } ? Math.Pow(0.5, freedom + 1) : error?.ChanceOf(Size);

    // On the same machine, runs that are behind all along get only a little: or a method that improves late could hide any rise.
    private static double ClockExplains(Difference own) =>
        Math.Min(own.LateGain, own.Combination.IsSameMachine && own.WasBehindHalfway ? Difference.Large : Math.Abs(own.Size));
}
