namespace Ipdsp.Reports;

/// <summary>The quartiles of the time to each target.</summary>
internal static class TargetTable
{
    private static readonly double[] Shares = [0.25, 0.5, 0.75, 1];

    public static TextTable Of(ExperimentResults results, IReadOnlyList<TimeToTarget> times) => times.ToTable()
        .Number("Target (%)", each => each.Target)
        .Text("Method", each => each.Method).AsKeys()
        .Number("Runs", each => each.Seconds.Count)
        .Number("Reached", each => each.Reached)
        .Each(Shares, (table, share) => table
            .Add($"{Print.Number(100 * share)}%", each => Time(each.Quantile(share)), "Time (s)"))
        .Build(
            results.Titled("Time to a target"),
            "The target is a gap to the least known cost. Each time is that by which a share of all the method's runs had a plan "
                + "within it; a dash means that so many never did.",
            "time-to-target");

    private static string Time(double seconds) => Print.ThreeDecimals(double.IsFinite(seconds) ? seconds : null);
}
