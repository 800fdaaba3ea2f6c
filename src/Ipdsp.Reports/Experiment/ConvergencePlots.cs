using Ipdsp.Experiments;
using OxyPlot;

namespace Ipdsp.Reports;

/// <summary>Cost and bound over time: a pair of plots for each size class, the largest first.</summary>
internal static class ConvergencePlots
{
    private const int MostSizes = 4;

    public static IReadOnlyList<Plot> Of(ExperimentResults results)
    {
        var classes = SizeClass.Of(results.Plan.Instances.Select(instance => instance.Customers));
        var runs = results.Progress.ToLookup(run => (run.Outcome.Method, classes[run.Outcome.Instance.Customers]));
        List<MethodEntry> methods = [.. results.Plan.Methods.Take(Palette.Count)];
        return
        [
            .. classes.Values.Distinct().OrderByDescending(size => size.Least).Take(MostSizes).SelectMany(size =>
            {
                var curves = methods.ConvertAll(method => Convergence.Of(runs[(method.Label, size)], results.Best));
                Plot?[] pair =
                [
                    Of("Cost", "Above the best plan (%)", size, methods, curves.ConvertAll(curve => curve.Cost)),
                    Of("Bound", "Below the best plan (%)", size, methods, curves.ConvertAll(curve => curve.Bound)),
                ];
                return pair.OfType<Plot>();
            }),
        ];
    }

    private static Plot? Of(
        string what, string axis, SizeClass size, List<MethodEntry> methods,
        List<IReadOnlyList<(double Seconds, double Percent)>> curves)
    {
        var drawn = curves.Index().Where(curve => curve.Item.Count > 0).ToList();
        if (drawn.Count == 0)
        {
            return null;
        }

        var start = Math.Pow(10, Math.Floor(Math.Log10(drawn.Min(curve => curve.Item[0].Seconds))));
        var model = Chart.Of(
            Chart.Logarithmic("Time (s)", start, drawn.Max(curve => curve.Item[^1].Seconds)),
            Chart.FromZero(axis, Math.Max(0.1, drawn.Max(curve => curve.Item[0].Percent))));
        foreach (var (series, curve) in drawn)
        {
            List<DataPoint> points =
                [.. curve.DistinctBy(point => point.Percent).Select(point => new DataPoint(point.Seconds, point.Percent))];
            model.Series.Add(Chart.Line(series, methods[series].Label, Chart.Steps(points, curve[^1].Seconds)));
        }

        return Plot.Of(
            FormattableString.Invariant($"convergence-{(what == "Cost" ? "cost" : "bound")}-{size.Most}"),
            $"{what}, {size} customers",
            model,
            Chart.HeightWith(methods.Select(method => method.Label)));
    }
}
