namespace Ipdsp.Reports;

/// <summary>The paper's model over time: row 0 is the machine, and each trip has a row below.</summary>
internal static class GanttChart
{
    public static Plot Of(IReadOnlyList<DispatchTrip> trips, PlanClock clock, int width)
    {
        var (from, to) = (trips.Min(trip => trip.ProductionStart), trips.Max(trip => trip.Return));
        var chart = new RowChart(["Machine", .. trips.Select(trip => Chart.Label(trip.Name, 12))], clock, from, to, width);
        foreach (var (index, trip) in trips.Index())
        {
            foreach (var stop in trip.Stops.Where(stop => stop.Line is not null))
            {
                chart.AddJob(row: 0, stop);
            }

            chart.AddBar(index + 1, 0.24, trip.ProductionStart, trip.Departure, Palette.Tint(trip.Vehicle.Series, 55));
            chart.AddDrive(index + 1, 0.24, 0.04, trip);
            chart.AddHandovers(index + 1, trip, trip.Stops, OxyColors.White);
        }

        var title = trips.Count == 1
            ? trips[0].Name
            : $"Vehicles {Print.Number(trips[0].Number)} to {Print.Number(trips[^1].Number)}";
        return chart.Draw($"gantt-{trips[0].Number}", title, rowHeight: 27);
    }
}
