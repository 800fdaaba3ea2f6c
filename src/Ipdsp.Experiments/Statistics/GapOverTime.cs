namespace Ipdsp.Experiments;

/// <summary>A method's mean gap to the least known cost, in percent, from the moment at which all its runs have a plan.</summary>
public static class GapOverTime
{
    /// <param name="progress">The runs of one method. Those that end without a plan are left out.</param>
    /// <returns>By the time in the unit of the stated limit, so that instances of any size end together.</returns>
    public static IReadOnlyList<(double Time, double Percent)> Of(
        IEnumerable<RunProgress> progress, IReadOnlyDictionary<string, BestKnown> best)
    {
        var runs = progress.Where(run => run.Outcome.Cost is not null && best[run.Outcome.Instance.Name].Least > 0).ToList();
        var limit = runs.Count == 0 ? 0 : runs[0].Outcome.StatedLimit;
        double Gap(RunProgress run, double time)
        {
            // The last tick at or before the time, which rounding may have put a hair before its own tick.
            var row = run.Outcome;
            var cost = time >= limit ? row.Cost : run.At(RunProgress.TickAfter(time * row.TimeLimit / limit * 1.0001) - 1).Cost;
            return Math.Max(0, ((cost / best[row.Instance.Name].Least) - 1) * 100 ?? double.PositiveInfinity);
        }

        return runs.Count == 0 ? [] :
        [
            .. Enumerable.Range(0, RunProgress.TickAfter(limit)).Select(RunProgress.SecondsAt)
                .Where(time => time < 0.999 * limit).Append(limit)
                .Select(time => (Time: time, Percent: runs.Average(run => Gap(run, time))))
                .Where(point => double.IsFinite(point.Percent)),
        ];
    }
}
