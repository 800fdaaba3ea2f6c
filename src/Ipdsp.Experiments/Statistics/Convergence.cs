using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>
/// How far a method's median run is from the best plan over time, in percent: its cost above, and its bound below.
/// A run with no cost or bound yet ranks last, so a curve starts only once more than half the runs have one.
/// </summary>
public sealed record Convergence(
    IReadOnlyList<(double Seconds, double Percent)> Cost, IReadOnlyList<(double Seconds, double Percent)> Bound)
{
    /// <param name="progress">The runs of one method.</param>
    public static Convergence Of(IEnumerable<RunProgress> progress, IReadOnlyDictionary<string, BestKnown> best)
    {
        var runs = progress.Select(run => (Progress: run, Best: best[run.Outcome.Instance.Name].Cost))
            .Where(run => run.Progress.Outcome.IsFinished && run.Best > 0).ToList();
        var limit = runs.Select(run => run.Progress.Outcome.TimeLimit).DefaultIfEmpty().Max();
        return new(Curve((run, tick) => run.At(tick).Cost, +1), Curve((run, tick) => run.At(tick).Bound, -1));

        List<(double, double)> Curve(Func<RunProgress, int, double?> value, int sign) =>
        [
            .. from tick in Enumerable.Range(0, RunProgress.TickAfter(limit) + 1)
               let gaps = runs.Select(run => sign * ((value(run.Progress, tick) / run.Best) - 1) * 100 ?? double.PositiveInfinity)
               let median = gaps.Median()
               where double.IsFinite(median)
               select (Math.Min(RunProgress.SecondsAt(tick), limit), Math.Max(0, Math.Round(median, 4))),
        ];
    }
}
