namespace Ipdsp.Reports;

/// <summary>The shelf life that each delivery has left on arrival, or its age where there is no shelf life.</summary>
internal static class FreshnessPlot
{
    private const int MostStems = 60; // More would merge into a block.

    public static Plot Of(PlanPage page, double height)
    {
        var (clock, lives) = (page.Clock, page.Stops.Select(stop => stop.ShelfLife).Distinct().ToList());

        // Where shelf lives differ, the long ones would flatten the short ones, which matter most.
        var (isShare, life) = (lives.Count > 1, lives.Count > 1 ? 100 : lives[0]);
        var name = life is null ? "Age on arrival" : "Shelf life left on arrival";
        var model = Chart.Of(
            TimeAxis.Of(clock, "Arrival", 0, page.Stops.Max(stop => stop.Delivery.Arrival), Plot.Width - 80),
            Chart.FromZero(
                $"{(life is null ? "Age" : "Left")} ({(isShare ? "%" : Chart.Label(clock.UnitName))})",
                Math.Max(1, life ?? page.Stops.Max(stop => stop.Age))));
        double Height(DispatchStop stop) => isShare ? 100 * (stop.ShareLeft ?? 1) : stop.LifeLeft ?? stop.Age;
        var few = page.Instance.Customers.Count <= MostStems;
        model.With(page.Stops.GroupBy(stop => stop.Trip.Vehicle.Series % Palette.Count).Select(stops => new StemSeries
        {
            ItemsSource = stops.Select(stop => new DataPoint(clock.Position(stop.Delivery.Arrival), Height(stop))),
            Color = few ? Palette.Tint(stops.Key, 120) : OxyColors.Transparent,
            StrokeThickness = few ? 1.5 : 0,
            MarkerType = Palette.Marker(stops.Key),
            MarkerSize = few ? 4 : 2,
            MarkerFill = Palette.Colour(stops.Key),
        }));
        if (life is { } whole)
        {
            model.Annotations.Add(Chart.Guide(LineAnnotationType.Horizontal, whole));
        }

        return Plot.Of("freshness", life is null || isShare ? name : $"{name}, out of {Print.Number(life)}", model, height);
    }
}
