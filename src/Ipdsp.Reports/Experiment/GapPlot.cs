using Ipdsp.Experiments;
using OxyPlot;

namespace Ipdsp.Reports;

/// <summary>
/// The mean gap to the best known costs over time. Both axes are logarithmic, so that tenths of a percent show.
/// </summary>
internal static class GapPlot
{
    private const double Floor = 0.001;

    /// <returns>The plot, if the experiment has best known costs and plans.</returns>
    public static IReadOnlyList<Plot> Of(ExperimentResults results)
    {
        var runs = results.Progress.Where(run => run.Outcome.Instance.Listed is not null).ToLookup(run => run.Outcome.Method);
        List<MethodEntry> methods = [.. results.Plan.Methods.Take(Palette.Count)];
        var curves = methods.ConvertAll(method => GapOverTime.Of(runs[method.Label], results.Best)
            .Select(point => new DataPoint(point.Time, Math.Max(Floor, point.Percent))).ToList());
        if (curves.SelectMany(curve => curve).ToList() is not [_, ..] points)
        {
            return [];
        }

        static double Decade(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));
        var model = Chart.Of(
            Chart.Logarithmic($"Time ({results.LimitUnit()})", Decade(points.Min(at => at.X)), 1.3 * points.Max(at => at.X)),
            Chart.Logarithmic("Mean gap (%)", 0.9 * Decade(points.Min(at => at.Y)), 1.2 * points.Max(at => at.Y)));
        foreach (var (series, curve) in curves.Index().Where(entry => entry.Item.Count > 0))
        {
            // The last step goes on a little, or a solver that gives its plan only at the end would not be seen.
            model.Series.Add(Chart.Line(series, methods[series].Label, Chart.Steps(curve, 1.25 * curve[^1].X)));
        }

        var height = Chart.HeightWith(methods.Select(method => method.Label));
        return [Plot.Of("gap-over-time", "Gap to the best known cost", model, height)];
    }
}
