using OxyPlot;

namespace Ipdsp.Reports;

/// <summary>The paper's model over time: row 0 is the machine, and each trip has a row below.</summary>
internal static class GanttChart
{
    public static Plot Of(IReadOnlyList<Trip> trips, PlanClock clock, int width)
    {
        var (from, to) = (trips.Min(trip => trip.ProductionStart), trips.Max(trip => trip.Return));
        var chart = new RowChart(["Machine", .. trips.Select(trip => Chart.Label(trip.Name, 12))], clock, from, to, width);
        foreach (var (index, trip) in trips.Index())
        {
            foreach (var stop in trip.Stops.Where(stop => stop.Customer.ProcessingTime > 0))
            {
                chart.AddOrder(row: 0, stop, trip.Series);
            }

            var (row, colour) = (index + 1, Palette.Colour(trip.Series));
            chart.AddBar(row, 0.24, trip.ProductionStart, trip.Departure, Palette.Tint(trip.Series, 55));
            chart.AddBar(row, 0.24, trip.Departure, trip.Stops[^1].Leaves, colour);
            chart.AddBar(row, 0.04, trip.Stops[^1].Leaves, trip.Return, colour);
            chart.AddHandovers(row, trip, trip.Stops, OxyColors.White);
        }

        var title = trips.Count == 1
            ? trips[0].Name
            : $"Vehicles {Print.Number(trips[0].Number)} to {Print.Number(trips[^1].Number)}";
        return chart.Draw($"gantt-{trips[0].Number}", title, rowHeight: 27);
    }
}
