using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>The distribution of the time to each target: its quartiles as a table, and all of it as a plot.</summary>
internal static class TargetSection
{
    private static readonly double[] Shares = [0.25, 0.5, 0.75, 1];

    public static Section Of(ExperimentResults results)
    {
        var times = TimeToTarget.All(results);
        var reached = times.GroupBy(each => each.Target).Where(target => target.Any(method => method.Reached > 0));
        return times.Count == 0 ? Section.None
            : new([Table(results, times)], [.. reached.Select((target, index) => Draw(results, index + 1, [.. target]))]);
    }

    private static TextTable Table(ExperimentResults results, IReadOnlyList<TimeToTarget> times) => new(
        results.Titled("Time to a target"),
        "The target is a gap to the least known cost. Each time is that by which a share of all the method's runs had a plan "
            + "within it; a dash means that so many never did.",
        [
            new("Target (%)"), new("Method", IsText: true), new("Runs"), new("Reached"),
            .. Shares.Select(share => new Column($"{Print.Number(100 * share)}%", "Time (s)")),
        ],
        [
            .. times.Select(IReadOnlyList<Cell> (each) =>
            [
                Print.Number(each.Target), each.Method, Print.Number(each.Seconds.Count), Print.Number(each.Reached),
                .. Shares.Select(each.Quantile).Select(seconds => Print.ThreeDecimals(double.IsFinite(seconds) ? seconds : null)),
            ]),
        ])
    { Key = ["time-to-target"], KeyColumns = 2 };

    private static Plot Draw(ExperimentResults results, int number, List<TimeToTarget> times)
    {
        List<MethodEntry> methods = [.. results.Plan.Methods.Take(Palette.Count)];
        var start = Chart.DecadeBelow(Math.Max(TimeToBest.Resolution, times.Min(each => each.Seconds[0])));
        var model = Chart.Of(Chart.Logarithmic("Time (s)", start, methods.Max(results.Longest)), Chart.FromZero("Runs (%)", 100));
        foreach (var (series, method) in methods.Index())
        {
            var (own, limit) = (times.Find(each => each.Method == method.Label)?.Seconds ?? [], results.Longest(method));
            var curve = Chart.Cumulative(own, Math.Min(start, limit), limit, 100.0 / own.Count);
            model.Series.Add(Chart.Line(series, method.Label, curve));
        }

        var target = times[0].Target == 0 ? "at" : $"within {Print.Number(times[0].Target)}% of";
        return Plot.Of(
            FormattableString.Invariant($"time-to-target-{number}"), $"Runs {target} the least known cost", model,
            Chart.HeightWith(methods.Select(method => method.Label)));
    }
}
