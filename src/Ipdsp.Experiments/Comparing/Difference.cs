namespace Ipdsp.Experiments;

/// <summary>How much worse the cost or the bound of one combination has become, as a mean of logarithms.</summary>
/// <param name="Runs">On the side that has fewer.</param>
internal sealed record Difference(Combination Combination, double Size, int Runs)
{
    /// <summary>What two single runs must differ by. Noise of 1% seldom makes it, and a rise of 5% is well past it.</summary>
    public const double Large = 0.03;

    // Less would report noise that the runs do not show, and more would miss a small regression.
    private const double LeastOfTwo = 0.02;
    private const double LeastOfMore = 0.005;

    public CombinationKey Key => Combination.Key;

    /// <summary>By the differences between runs of the same seed. Null for other seeds.</summary>
    public StandardError? Paired { get; private init; }

    public StandardError? Unpaired { get; private init; }

    /// <summary>What the old runs gained in the second half of their time, and a slower machine may therefore lose.</summary>
    public double LateGain { get; private init; }

    /// <summary>Whether half the difference was there at half the limit, or the old runs had no figure by then.</summary>
    public bool WasBehindHalfway { get; private init; }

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
        return new(combination, size, Math.Min(old.Length, @new.Length))
        {
            Paired = sameSeeds ? StandardError.Of([.. after.Zip(before, (later, earlier) => later - earlier)]) : null,
            Unpaired = StandardError.Between(before, after),

            // A run that stopped of its own accord cannot blame the clock.
            LateGain = combination.New.AllEndedEarly ? 0 : Math.Max(0, halfway - before.Average()),
            WasBehindHalfway = double.IsInfinity(halfway) || OnLogScale(@new, metric.Secured).Average() > halfway + (size / 2),
        };

        RunRow[] Having(Repetitions runs) => Array.FindAll(runs.Valid, row => metric.Final(row) is not null);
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
