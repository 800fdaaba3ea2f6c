namespace Ipdsp.Reports;

/// <summary>A schedule's costs, proofs, times and memory over its nights.</summary>
public static class TrendPage
{
    /// <summary>In pixels: the least room between two dates on the axis, and between the numbers of two builds.</summary>
    private const double DateRoom = 75;
    private const double NumberRoom = 16;

    internal static IReadOnlyList<Measure> Measures { get; } =
    [
        new("costs", "Costs", "Gap (%)", "The mean gap to the cheapest plan that any method had on any of these nights.",
            each => each.Gap),
        new("proofs", "Proofs", "Proofs", "The runs that proved a plan optimal, or an instance infeasible.", each => each.Proofs),
        new("times", "Times", "Time (s)", "The mean time of a run. It is its limit, unless the method ends sooner.",
            each => each.Seconds),
        new("memory", "Memory", "Memory (MB)", "The most that one run used.", each => each.Megabytes),
    ];

    public static string Render(Trend trend) => Html.Render<TrendView, Trend>(trend);

    internal static Plot Draw(Trend trend, Measure measure, int width)
    {
        List<string> methods = [.. trend.Methods.Take(Palette.Count)];
        var lines = methods.ConvertAll(method => trend.Nights
            .Select(night => (night.Date, Figures: trend.Of(night, method)))
            .Select(night => (X: (double)night.Date.DayNumber, Y: night.Figures is null ? null : measure.Value(night.Figures)))
            .ToList());
        var (first, last) = (trend.Nights[0].Date.DayNumber, trend.Nights[^1].Date.DayNumber);
        var perDay = (width - 90.0) / (last - first + 1);
        var dates = new LinearAxis
        {
            Minimum = first - 0.5,
            Maximum = last + 0.5,
            MajorStep = Math.Ceiling(DateRoom / perDay),
            MinorStep = 1,
            LabelFormatter = day => DateOnly.FromDayNumber((int)Math.Round(day)).ToString("d MMM", CultureInfo.InvariantCulture),
        };
        var most = lines.SelectMany(line => line).Max(point => point.Y) is > 0 and var highest ? highest : 1;
        var model = Chart.Of(dates, Chart.FromZero(measure.Heading, 1.1 * most, leastStep: measure.Name == "proofs" ? 1 : 0));
        dates.MajorGridlineStyle = LineStyle.None;
        Mark(model, trend, perDay, 1.1 * most);
        model.With(lines.Select((line, series) => Chart.MarkedLine(series, methods[series], line)));
        return Plot.Of($"{measure.Name}-{Figure.Of(width)}", measure.Title, model, width > Plot.Width ? 270 : null, width);
    }

    internal static TextTable Nights(Trend trend)
    {
        var changes = trend.BuildChanges().Index().ToDictionary(change => change.Item, change => change.Index + 1);
        string Build(Night night) => changes.TryGetValue(night, out var number) ? $"{Print.Number(number)}: {night.Build}"
            : night == trend.Nights.FirstOrDefault(each => each.Build is not null) ? night.Build!
            : "";
        return trend.Nights.Reverse().ToTable()
            .Text("Night", night => Date(night) + (night.Name == trend.Pinned ? ", pinned" : ""))
            .Text("New build", night => Build(night))
            .Text("Verdict", night => new(night.Verdict.Split(", in ")[0].TrimEnd('.'), Heat: night.Alert ? -0.5 : 0))
            .Build();
    }

    internal static TextTable Figures(Trend trend, Measure measure) => trend.Nights.Reverse().ToTable()
        .Text("Night", night => Date(night))
        .Each(trend.Methods, (table, method) => table.Add(method, night => trend.Of(night, method) is { } figures
            ? new Cell(Print.Number(measure.Value(figures)), measure.Name == "costs" ? figures.WithoutPlan : 0)
            : Print.None, measure.Heading))
        .Build();

    private static string Date(Night night) => night.Date.ToString("O", CultureInfo.InvariantCulture);

    // A change of build lies between two nights, and an alert covers its own.
    private static void Mark(PlotModel model, Trend trend, double perDay, double top)
    {
        foreach (var day in trend.Nights.Where(night => night.Alert).Select(night => night.Date.DayNumber))
        {
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = day - 0.5,
                MaximumX = day + 0.5,
                Fill = Palette.Tint(1, 30),
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        var numberedAt = double.NegativeInfinity;
        foreach (var (index, at) in trend.BuildChanges().Select(night => night.Date.DayNumber - 0.5).Index())
        {
            model.Annotations.Add(Chart.Guide(LineAnnotationType.Vertical, at));
            if ((at - numberedAt) * perDay >= NumberRoom)
            {
                model.Annotations.Add(new TextAnnotation
                {
                    Text = Print.Number(index + 1),
                    TextPosition = new(numberedAt = at, top),
                    TextHorizontalAlignment = HorizontalAlignment.Left,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    Padding = new(0),
                    Offset = new(3, 0),
                    StrokeThickness = 0,
                    TextColor = Palette.Muted,
                });
            }
        }
    }

    internal sealed record Measure(string Name, string Title, string Heading, string Meaning, Func<Trend.Figures, double?> Value);
}
