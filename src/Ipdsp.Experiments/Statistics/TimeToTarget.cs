namespace Ipdsp.Experiments;

/// <summary>
/// The distribution of the time that a method's runs took to come within a gap of the least known cost (Aiex, Resende and
/// Ribeiro 2007).
/// </summary>
/// <param name="Target">The gap, in percent.</param>
/// <param name="Seconds">
/// Ascending, for each finished run on an instance with a known cost; infinite if it never got there.
/// </param>
public sealed record TimeToTarget(double Target, string Method, IReadOnlyList<double> Seconds)
{
    public int Reached => Seconds.Count(double.IsFinite);

    public static IReadOnlyList<TimeToTarget> All(ExperimentResults results)
    {
        double? Least(RunProgress run) => results.Best[run.Outcome.Instance.Name].Least;
        var methods = results.Progress.Where(run => run.Outcome.IsFinished && Least(run) is not null)
            .ToLookup(run => run.Outcome.Method);
        return
        [
            .. results.Plan.TargetGaps.SelectMany(_ => methods, (target, runs) => new TimeToTarget(
                target, runs.Key, [.. runs.Select(run => run.SecondsTo(Least(run)!.Value * (1 + (target / 100)))).Order()])),
        ];
    }

    /// <summary>
    /// The time by which a share of the runs had got there. It is R's type 1, which takes no mean with infinity.
    /// </summary>
    public double Quantile(double share) => Seconds[Math.Max(0, (int)Math.Ceiling((share * Seconds.Count) - 1e-9) - 1)];
}
