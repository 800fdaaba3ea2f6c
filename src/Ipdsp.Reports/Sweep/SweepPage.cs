namespace Ipdsp.Reports;

/// <summary>Cost and vehicles against shelf life, as a page or as the plot alone.</summary>
public static class SweepPage
{
    public static string Render(SweepResult sweep) => Html.Render<SweepView, SweepResult>(sweep);

    public static string Svg(SweepResult sweep) => Draw(sweep, 720).Svg;

    /// <summary>Two panels on one axis. A plan stays fresh at any longer shelf life, so the lines are steps.</summary>
    internal static Plot Draw(SweepResult sweep, int width)
    {
        var planned = sweep.Points.Where(point => point.Cost is not null).ToList();
        double[] lives =
            [.. sweep.Points.Select(point => point.ShelfLife).Concat(Marks(sweep).Select(mark => mark.At)).DefaultIfEmpty()];
        var margin = 0.04 * Math.Max(1, lives.Max() - lives.Min());
        var end = lives.Max() + (4 * margin);
        var costs = Chart.FromZero(Chart.Label(CostHeading(sweep)), Math.Max(1, planned.Max(point => point.Cost) ?? 0) * 1.08);
        var vehicles = Chart.FromZero("Vehicles", (planned.Max(point => point.Vehicles) ?? 1) * 1.1, leastStep: 1);
        (costs.Key, costs.StartPosition) = ("costs", 0.38);
        (vehicles.Key, vehicles.EndPosition, vehicles.IntervalLength) = ("vehicles", 0.31, 25);
        var title = $"Shelf life ({Chart.Label(sweep.TimeUnit ?? "time units")})";
        var model = Chart.Of(new LinearAxis { Title = title, Minimum = lives.Min() - margin, Maximum = end }, costs, vehicles);
        AddSteps(model, 0, costs, planned.ConvertAll(point => new DataPoint(point.ShelfLife, point.Cost ?? 0)), end);
        AddSteps(model, 1, vehicles, planned.ConvertAll(point => new DataPoint(point.ShelfLife, point.Vehicles ?? 0)), end);
        foreach (var (index, (label, at)) in Marks(sweep).Index())
        {
            var toTheRight = at < (lives.Min() + end) / 2;
            model.Annotations.Add(Chart.Guide(LineAnnotationType.Vertical, at));
            model.Annotations.Add(new TextAnnotation
            {
                Text = label,
                TextPosition = new DataPoint(at, 0),
                Offset = new ScreenVector(toTheRight ? 5 : -5, -8 - (18 * index)),
                TextHorizontalAlignment = toTheRight ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                Padding = new OxyThickness(2),
                Background = OxyColors.White,
                StrokeThickness = 0,
            });
        }

        return Plot.Of($"sweep-{width}", "Cost and vehicles against shelf life", model, 440, width);
    }

    /// <summary>Rounded up, so that the plan is still fresh at the figure shown.</summary>
    internal static string ShelfLife(double life) => Print.Number(Math.Ceiling((life * 100) - 1e-7) / 100);

    public static TextTable Table(SweepResult sweep)
    {
        var least = sweep.Points.Min(point => point.Cost);
        return sweep.Points.ToTable()
            .Add(sweep.TimeUnit is null ? "Shelf life" : $"Shelf life ({sweep.TimeUnit})", point => ShelfLife(point.ShelfLife))
            .TwoDecimals(CostHeading(sweep), point => point.Cost)
            .TwoDecimals("Extra (%)", point => least > 0 ? ((point.Cost / least) - 1) * 100 : null)
            .Number("Vehicles", point => point.Vehicles)
            .Text("Plan", point =>
                point.Cost is null ? (point.Proven ? "none exists" : "none found") : (point.Proven ? "optimal" : "best found"))
            .Build();
    }

    private static string CostHeading(SweepResult sweep) => sweep.CostUnit is null ? "Cost" : $"Cost ({sweep.CostUnit})";

    private static IEnumerable<(string Label, double At)> Marks(SweepResult sweep)
    {
        (string Label, double? At)[] marks =
            [("Least feasible", sweep.LeastFeasible), ("Today", sweep.Current), ("No more to gain", sweep.Saturation)];
        return marks.Where(mark => mark.At is not null).Select(mark => (mark.Label, mark.At!.Value));
    }

    private static void AddSteps(PlotModel model, int series, Axis axis, List<DataPoint> points, double end)
    {
        var line = Chart.Line(series, null, Chart.Steps(points, end));
        var marks = Chart.Marks(points, MarkerType.Circle, 3.5, line.Color, OxyColors.Automatic);
        (line.YAxisKey, marks.YAxisKey, line.Dashes) = (axis.Key, axis.Key, null);
        model.With(line, marks);
    }
}
