using Ipdsp.Experiments;
using OxyPlot;
using OxyPlot.Series;

namespace Ipdsp.Reports;

/// <summary>How soon each method reaches the best known cost: the paper's Figure 9, and a performance profile.</summary>
internal static class SpeedPlots
{
    private const int MostBands = 3;

    public static IReadOnlyList<Plot> Of(ExperimentResults results)
    {
        var times = TimeToBest.All(results);
        if (!times.Any(time => double.IsFinite(time.Fastest)))
        {
            return [];
        }

        List<MethodEntry> methods = [.. results.Plan.Methods.Take(Palette.Count)];
        var instances = results.Best.Values.Count(best => best.Cost is not null);
        return
            [BestOverTime(results, methods, times, instances), Profile(methods, TimeToBest.PerformanceRatios(times), instances)];
    }

    private static Plot BestOverTime(
        ExperimentResults results, List<MethodEntry> methods, IReadOnlyList<TimeToBest> times, int instances)
    {
        var start = Chart.DecadeBelow(times.Min(time => time.Fastest));
        var model = Chart.Of(
            Chart.Logarithmic("Time (s)", start, methods.Max(results.Longest)),
            Chart.FromZero($"Instances (of {Print.Number(instances)})", instances, leastStep: 1));
        var banded = methods.Count(method => method.Repetitions > 1) <= MostBands;
        foreach (var (series, method) in methods.Index())
        {
            var limit = results.Longest(method);
            var own = times.Where(time => time.Method == method.Label).ToList();
            if (banded && method.Repetitions > 1)
            {
                var band = new AreaSeries
                {
                    Fill = Palette.Tint(series, 40),
                    Color = OxyColors.Transparent,
                    Color2 = OxyColors.Transparent,
                };
                band.Points.AddRange(Curve(time => time.Fastest));
                band.Points2.AddRange(Curve(time => time.Slowest));
                model.Series.Insert(0, band);
            }

            model.Series.Add(Chart.Line(series, method.Label, Curve(time => time.Median)));

            IEnumerable<DataPoint> Curve(Func<TimeToBest, double> seconds) =>
                Chart.Cumulative(own.Select(seconds), Math.Min(start, limit), limit, 1);
        }

        return Plot.Of("best-over-time", "Instances brought to their best cost", model, Height(methods));
    }

    private static Plot Profile(List<MethodEntry> methods, ILookup<string, double> ratios, int instances)
    {
        var end = Math.Max(10, 1.3 * ratios.SelectMany(method => method).Where(double.IsFinite).DefaultIfEmpty(1).Max());
        var model = Chart.Of(
            Chart.Logarithmic("Time to the best cost (× the fastest method's)", 1, end), Chart.FromZero("Instances (%)", 100));
        foreach (var (series, method) in methods.Index())
        {
            var curve = Chart.Cumulative(ratios[method.Label], 1, end, 100.0 / instances);
            model.Series.Add(Chart.Line(series, method.Label, curve));
        }

        return Plot.Of("performance-profile", "Performance profile", model, Height(methods));
    }

    private static double Height(List<MethodEntry> methods) => Chart.HeightWith(methods.Select(method => method.Label));
}
