using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Ipdsp.Reports;

/// <summary>The shelf life that each delivery has left on arrival, or its age where there is no shelf life.</summary>
internal static class FreshnessPlot
{
    private const int MostStems = 60;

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
                Math.Max(1, life ?? page.Stops.Max(stop => stop.Delivery.Age))));
        double Height(TripStop stop) => isShare ? 100 * (stop.ShareLeft ?? 1) : stop.LifeLeft ?? stop.Delivery.Age;
        var few = page.Instance.Customers.Count <= MostStems;
        foreach (var trips in page.Trips.GroupBy(trip => trip.Series % Palette.Count))
        {
            var stems = new StemSeries
            {
                Color = few ? Palette.Tint(trips.Key, 120) : OxyColors.Transparent,
                StrokeThickness = few ? 1.5 : 0,
                MarkerType = Palette.Marker(trips.Key),
                MarkerSize = few ? 4 : 2,
                MarkerFill = Palette.Colour(trips.Key),
            };
            stems.Points.AddRange(trips.SelectMany(trip => trip.Stops).Select(stop =>
                new DataPoint(clock.Position(stop.Delivery.Arrival), Height(stop))));
            model.Series.Add(stems);
        }

        if (life is { } whole)
        {
            model.Annotations.Add(Chart.Guide(LineAnnotationType.Horizontal, whole));
        }

        return Plot.Of("freshness", life is null || isShare ? name : $"{name}, out of {Print.Number(life)}", model, height);
    }
}
