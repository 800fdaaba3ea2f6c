namespace Ipdsp.Experiments;

/// <summary>How much worse the cost or the bound of one combination has become, as a mean of logarithms.</summary>
/// <param name="Runs">On the side that has fewer.</param>
/// <param name="Paired">By the differences between runs of the same seed. Null for other seeds.</param>
/// <param name="LateGain">What the old runs gained in the second half of their time, and a slower machine may lose.</param>
/// <param name="WasBehindHalfway">Whether half of it was there at half the limit, or the old runs had no figure by then.</param>
internal sealed record Difference(
    Combination Combination, double Size, int Runs, StandardError? Paired, StandardError? Unpaired, double LateGain,
    bool WasBehindHalfway)
{
    /// <summary>What two single runs must differ by. Noise of 1% seldom makes it, and a rise of 5% is well past it.</summary>
    public const double Large = 0.03;

    // Less would report noise that the runs do not show, and more would miss a small regression.
    private const double LeastOfTwo = 0.02;
    private const double LeastOfMore = 0.005;

    public CombinationKey Key => Combination.Key;

    /// <returns>Null unless both sides have the figure.</returns>
    public static Difference? Of(Combination combination, Metric metric)
    {
        var (old, @new) = (Having(combination.Old), Having(combination.New));
        if (old.Length == 0 || @new.Length == 0)
        {
            return null;
        }

        var (before, after) = (OnLogScale(old, metric.Final), OnLogScale(@new, metric.Final));
        var halfway = OnLogScale(old, metric.Secured).Average();
        var sameSeeds = old.Select(row => row.Seed).SequenceEqual(@new.Select(row => row.Seed));
        var size = after.Average() - before.Average();
        var paired = sameSeeds ? StandardError.Of([.. after.Zip(before, (later, earlier) => later - earlier)]) : null;
        var wasBehind = double.IsInfinity(halfway) || OnLogScale(@new, metric.Secured).Average() > halfway + (size / 2);

        // A run that stopped of its own accord cannot blame the clock.
        var lateGain = combination.New.AllEndedEarly ? 0 : Math.Max(0, halfway - before.Average());
        var runs = Math.Min(old.Length, @new.Length);
        return new(combination, size, runs, paired, StandardError.Between(before, after), lateGain, wasBehind);

        RunRow[] Having(Repetitions side) => Array.FindAll(side.Valid, row => metric.Final(row) is not null);
        double[] OnLogScale(RunRow[] rows, Func<RunRow, double?> figure) =>
            Array.ConvertAll(rows, row => metric.OnLogScale(figure(row)));
    }

    /// <summary>The least difference that is reported. One or two runs often agree by chance, and so hide their noise.</summary>
    public static double Least(int runs) => runs switch
    {
        1 => Large,
        2 => LeastOfTwo,
        _ => LeastOfMore,
    };
}
