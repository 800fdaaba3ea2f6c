namespace Ipdsp.Reports;

/// <summary>The plots that have a line for each method over a logarithmic time.</summary>
internal sealed class TimePlots(ExperimentResults results)
{
    private const int MostSizes = 4; // Each takes two plots, and the smallest instances tell least.
    private const int MostBands = 3; // More would hide each other.
    private const double LeastGap = 0.001; // In percent. Less would give decades of the axis to rounding.

    private readonly List<MethodEntry> methods = [.. results.Plan.Methods.Take(Palette.Count)];

    /// <summary>Cost and bound over time: a pair of plots for each size class, the largest first.</summary>
    public IEnumerable<Plot> Convergences()
    {
        var classes = SizeClass.Of(results.Plan.Instances, eachByItself: false);
        var runs = results.Progress.ToLookup(run => (run.Outcome.Method, classes[run.Outcome.Instance.Customers]));
        return
            from size in classes.Values.Distinct().OrderByDescending(size => size.Least).Take(MostSizes)
            let curves = methods.ConvertAll(method => Convergence.Of(runs[(method.Label, size)], results.Best))
            from plot in Converging("Cost", "Above", size, curves.ConvertAll(curve => curve.Cost))
                .Concat(Converging("Bound", "Below", size, curves.ConvertAll(curve => curve.Bound)))
            select plot;
    }

    /// <summary>The mean gap to the best known costs, if any, on an axis that shows tenths of a percent.</summary>
    public Plot[] Gaps()
    {
        var runs = results.Progress.Where(run => run.Outcome.Instance.Listed is not null).ToLookup(run => run.Outcome.Method);
        var curves = methods.ConvertAll(method => GapOverTime.Of(runs[method.Label], results.Best)
            .Select(point => new DataPoint(point.Time, Math.Max(LeastGap, point.Percent))).ToList());
        var all = curves.SelectMany(curve => curve).ToList();

        // The last step goes on a little, or a solver that gives its plan only at the end would not be seen.
        return all.Count == 0 ? [] : [Plot.Of("gap-over-time", "Gap to the best known cost", Lines(
            Chart.Logarithmic($"Time ({results.LimitUnit()})", Chart.Decade(all.Min(at => at.X)), 1.3 * all.Max(at => at.X)),
            Chart.Logarithmic("Mean gap (%)", 0.9 * Chart.Decade(all.Min(at => at.Y)), 1.2 * all.Max(at => at.Y)),
            (_, series) => Chart.Steps(curves[series], 1.25 * curves[series].LastOrDefault().X)))];
    }

    /// <summary>How soon each method reaches the best known cost: the paper's Figure 9, and a performance profile.</summary>
    public Plot[] Speeds()
    {
        var (times, instances) = (TimeToBest.All(results), results.Best.Values.Count(best => best.Cost is not null));
        return times.Any(time => double.IsFinite(time.Fastest))
            ? [BestOverTime(times, instances), Profile(times, instances)]
            : [];
    }

    /// <summary>For each target that a run has reached, the distribution of the time to it.</summary>
    public IEnumerable<Plot> Targets(IReadOnlyList<TimeToTarget> times) => times.GroupBy(each => each.Target)
        .Where(target => target.Any(method => method.Reached > 0))
        .Select((target, index) =>
        {
            var axis = TimeAxis(Math.Max(TimeToBest.Resolution, target.Min(each => each.Seconds[0])));
            var seconds = methods.ConvertAll(method => target.FirstOrDefault(each => each.Method == method.Label)?.Seconds ?? []);
            var near = target.Key == 0 ? "at" : $"within {Print.Number(target.Key)}% of";
            return Plot.Of(Invariant($"time-to-target-{index + 1}"), $"Runs {near} the least known cost", Lines(
                axis, Chart.FromZero("Runs (%)", 100),
                (method, series) => Reached(method, seconds[series], axis, 100.0 / seconds[series].Count)));
        });

    private Plot[] Converging(
        string what, string side, SizeClass size, List<IReadOnlyList<(double Seconds, double Percent)>> curves)
    {
        var drawn = curves.FindAll(curve => curve.Count > 0);
        var name = Invariant($"convergence-{what.ToLowerInvariant()}-{size.Most}");
        return drawn.Count == 0 ? [] : [Plot.Of(name, $"{what}, {size} customers", Lines(
            Chart.Logarithmic("Time (s)", Chart.Decade(drawn.Min(each => each[0].Seconds)), drawn.Max(each => each[^1].Seconds)),
            Chart.FromZero($"{side} the best plan (%)", Math.Max(0.1, drawn.Max(curve => curve[0].Percent))),
            (_, series) => Chart.Steps(
                [.. curves[series].DistinctBy(at => at.Percent).Select(at => new DataPoint(at.Seconds, at.Percent))],
                curves[series] is [.., var last] ? last.Seconds : 0)))];
    }

    private Plot BestOverTime(IReadOnlyList<TimeToBest> times, int instances)
    {
        var axis = TimeAxis(times.Min(time => time.Fastest));
        var count = Chart.FromZero($"Instances (of {Print.Number(instances)})", instances, leastStep: 1);
        var model = Lines(axis, count, (method, _) => Curve(method, time => time.Median));
        var repeated = methods.Index().Where(method => method.Item.Repetitions > 1).ToList();
        foreach (var (series, method) in repeated.Count <= MostBands ? repeated : [])
        {
            var band = new AreaSeries { Fill = Palette.Tint(series, 40), Color = OxyColors.Transparent };
            band.Points.AddRange(Curve(method, time => time.Fastest));
            band.Points2.AddRange(Curve(method, time => time.Slowest));
            model.Series.Insert(0, band);
        }

        return Plot.Of("best-over-time", "Instances brought to their best cost", model);

        IEnumerable<DataPoint> Curve(MethodEntry method, Func<TimeToBest, double> seconds) =>
            Reached(method, times.Where(time => time.Method == method.Label).Select(seconds), axis, 1);
    }

    private Plot Profile(IReadOnlyList<TimeToBest> times, int instances)
    {
        var ratios = TimeToBest.PerformanceRatios(times);
        var end = Math.Max(10, 1.3 * ratios.SelectMany(method => method).Where(double.IsFinite).DefaultIfEmpty(1).Max());
        return Plot.Of("performance-profile", "Performance profile", Lines(
            Chart.Logarithmic("Time to the best cost (× the fastest method's)", 1, end), Chart.FromZero("Instances (%)", 100),
            (method, _) => Chart.Cumulative(ratios[method.Label], 1, end, 100.0 / instances)));
    }

    private PlotModel Lines(Axis time, Axis figure, Func<MethodEntry, int, IEnumerable<DataPoint>> points) =>
        Chart.Of(time, figure).With(methods.Select((method, series) => Chart.Line(series, method.Label, points(method, series))));

    private LogarithmicAxis TimeAxis(double first) =>
        Chart.Logarithmic("Time (s)", Chart.Decade(0.99 * first), methods.Max(Longest));

    private IEnumerable<DataPoint> Reached(MethodEntry method, IEnumerable<double> seconds, Axis time, double unit) =>
        Chart.Cumulative(seconds, Math.Min(time.Minimum, Longest(method)), Longest(method), unit);

    /// <summary>The most seconds that a run of the method has.</summary>
    private double Longest(MethodEntry method) => results.Plan.Instances.Max(each => method.Seconds(method.TimeLimits[^1], each));
}
