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
        var runs = progress
            .Where(run => run.Outcome.IsFinished)
            .Select(run => (Progress: run, Best: best[run.Outcome.Instance.Name].Cost ?? 0))
            .Where(run => run.Best > 0)
            .ToList();
        return new Convergence(Curve((run, tick) => run.At(tick).Cost, +1), Curve((run, tick) => run.At(tick).Bound, -1));

        List<(double, double)> Curve(Func<RunProgress, int, double?> value, int sign)
        {
            var (curve, gaps) = (new List<(double, double)>(), new double[runs.Count]);
            var limit = runs.Count == 0 ? 0 : runs.Max(run => run.Progress.Outcome.TimeLimit);
            for (var tick = 0; runs.Count > 0 && tick <= RunProgress.TickAfter(limit); tick++)
            {
                foreach (var (index, run) in runs.Index())
                {
                    gaps[index] = sign * ((value(run.Progress, tick) / run.Best) - 1) * 100 ?? double.PositiveInfinity;
                }

                if (ArrayStatistics.MedianInplace(gaps) is var median && double.IsFinite(median))
                {
                    curve.Add((Math.Min(RunProgress.SecondsAt(tick), limit), Math.Max(0, Math.Round(median, 4))));
                }
            }

            return curve;
        }
    }
}
