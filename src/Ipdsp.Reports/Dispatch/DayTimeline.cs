namespace Ipdsp.Reports;

/// <summary>A working day over time: a row for each line, and one for each vehicle. All its charts share one span.</summary>
internal sealed class DayTimeline(PlanPage page)
{
    /// <summary>A handover with less of its shelf life left is marked.</summary>
    public const int TightPercent = 10;

    private const int WindowLanes = 4; // More would be too thin to see, and fewer overlap.
    private const double Driving = -0.2;

    private static readonly OxyColor Tight = OxyColor.Parse("#c00000");
    private static readonly OxyColor Waiting = OxyColor.Parse("#ffe066");
    private static readonly OxyColor Window = OxyColor.Parse("#bcc5ce");

    private readonly double from = page.Trips.Min(trip => trip.ProductionStart);
    private readonly double to = page.Trips.Max(trip => trip.Return);

    public IReadOnlyList<int> Lines { get; } =
        [.. page.InProductionOrder.Select(stop => stop.Line).OfType<int>().Distinct()];

    public IReadOnlyList<PlanVehicle> Vehicles { get; } = [.. page.Trips.Select(trip => trip.Vehicle).Distinct()
        .OrderBy(vehicle => (page.Instance.VehicleTypes.ToList().IndexOf(vehicle.Type), vehicle.Number))];

    public Plot OfLines(int[] lines, int width)
    {
        var chart = new RowChart([.. lines.Select(line => $"Line {Print.Number(line)}")], page.Clock, from, to, width);
        foreach (var stop in page.Stops.SelectMany(stop => stop.ByJob).Where(stop => lines.Contains(stop.Line ?? 0)))
        {
            chart.AddJob(Array.IndexOf(lines, stop.Line), stop);
        }

        return chart.Draw($"lines-{lines[0]}", "The lines", rowHeight: 27);
    }

    public Plot OfVehicles(PlanVehicle[] vehicles, int width)
    {
        static string Label(PlanVehicle vehicle) => vehicle.Called(Chart.Label(vehicle.Type.Name ?? "Vehicle", 8));
        var chart = new RowChart([.. vehicles.Select(Label)], page.Clock, from, to, width);
        foreach (var (row, vehicle) in vehicles.Index())
        {
            var trips = page.Trips.Where(trip => trip.Vehicle == vehicle).ToList();
            var windowed = trips.SelectMany(trip => trip.Stops).Where(stop => stop.Order.Window is not null);
            foreach (var (index, stop) in windowed.Index())
            {
                AddWindow(chart, row + 0.07 + (0.1 * (index % WindowLanes)), stop);
            }

            trips.ForEach(trip => AddTrip(chart, row + Driving, trip));
        }

        return chart.Draw($"vehicles-{vehicles[0].Series}", "The vehicles", rowHeight: 44);
    }

    private static void AddTrip(RowChart chart, double row, DispatchTrip trip)
    {
        chart.AddBar(row, 0.16, trip.LoadingStart, trip.Departure, Palette.Tint(trip.Vehicle.Series, 70));
        chart.AddDrive(row, 0.16, 0.03, trip);
        foreach (var stop in trip.Stops.Where(stop => stop.Waiting > 0))
        {
            chart.AddBar(row, 0.12, stop.Reached, stop.Delivery.Arrival, Waiting);
        }

        foreach (var stops in trip.Stops.GroupBy(stop => stop.ShareLeft < TightPercent / 100.0))
        {
            chart.AddHandovers(row, trip, stops, stops.Key ? Tight : OxyColors.White);
        }
    }

    private void AddWindow(RowChart chart, double lane, DispatchStop stop)
    {
        var ((opens, closes), tick) = (stop.Order.Window!.Value, 1 / chart.PixelsPerTime);
        chart.AddBar(lane, 0.022, Math.Max(opens, from), Math.Min(closes, to), Window);
        chart.AddBar(lane, 0.045, stop.Delivery.Arrival - tick, stop.Delivery.Arrival + tick, Palette.Ink);
    }
}
