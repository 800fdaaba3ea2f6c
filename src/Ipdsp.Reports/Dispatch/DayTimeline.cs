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
    private static readonly OxyColor Cooling = OxyColor.Parse("#3aa7d9");
    private static readonly OxyColor Resting = OxyColor.Parse("#1f2933");
    private static readonly OxyColor Window = OxyColor.Parse("#bcc5ce");

    private readonly double from = page.Trips.Min(trip => trip.ProductionStart);
    private readonly double to = page.Trips.Max(trip => trip.Return);

    public IReadOnlyList<int> Lines { get; } =

        [.. page.Stops.SelectMany(stop => stop.Stop.Jobs).Where(job => job.Duration > 0).Select(job => job.Line).OfType<int>()
            .Distinct().Order()];

    public bool HasBreaks => page.Shown.Breaks.Count > 0;

    public bool HasLateness => page.Stops.Any(stop => stop.Lateness > 0);

    public bool HasBatches => page.Batches.Count > 0;

    public IReadOnlyList<PlanVehicle> Vehicles { get; } = [.. page.Trips.Select(trip => trip.Vehicle).Distinct()
        .OrderBy(vehicle => (page.Instance.VehicleTypes.ToList().IndexOf(vehicle.Type), vehicle.Number))];

    public Plot OfLines(int[] lines, int width)
    {
        var chart = new RowChart([.. lines.Select(line => Chart.Label(page.LineName(line), 13))], page.Clock, from, to, width);
        foreach (var stop in page.Stops.Where(stop => lines.Contains(stop.Line ?? 0)))
        {
            chart.AddJob(Array.IndexOf(lines, stop.Line), stop);
        }

        foreach (var (index, batch) in page.Batches.Index().Where(batch => lines.Contains(batch.Item.Batch.Line)))
        {
            AddBatch(chart, Array.IndexOf(lines, batch.Batch.Line), batch, coolingLane: index % 3);
        }

        return chart.Draw($"lines-{lines[0]}", "The lines", rowHeight: HasBatches ? 58 : 27);
    }

    public Plot OfVehicles(PlanVehicle[] vehicles, int width)
    {
        static string Label(PlanVehicle vehicle) =>
            Names.Of(vehicle.Type with { Name = vehicle.Type.Name is { } name ? Chart.Label(name, 8) : null }, vehicle.Number);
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
            foreach (var trip in HasBatches ? trips : [])
            {
                chart.AddLabel(row + Driving - 0.3, trip.Departure, $"{trip.Number}");
            }
        }

        return chart.Draw($"vehicles-{vehicles[0].Series}", "The vehicles", rowHeight: HasBatches ? 52 : 44);
    }

    // Under the batch lies its share for each trip.
    private static void AddBatch(RowChart chart, int row, DispatchBatch batch, int coolingLane)
    {
        var (job, start) = (batch.Job, batch.Job.Start);
        chart.AddBar(row - 0.12, 0.3, batch.ChangeoverStart, job.Start, Palette.Muted);
        chart.AddBox(row - 0.26, 0.16, job.Start, job.End, Palette.Grid, job.Product!.Name, Print.Shortened(job.Product.Name, 5),
            job.Product.Name[..1]);
        chart.AddBar(row + 0.24 + (0.07 * coolingLane), 0.018, job.End, job.Ready, Cooling);
        foreach (var (trip, quantity) in batch.Feeds)
        {
            var end = start + (job.Duration * quantity / batch.Batch.Quantity);
            chart.AddBox(row + 0.04, 0.14, start, end, Palette.Tint(trip.Vehicle.Series, 110), $"{trip.Number}");
            start = end;
        }
    }

    private static void AddTrip(RowChart chart, double row, DispatchTrip trip)
    {
        chart.AddBar(row, 0.16, trip.LoadingStart, trip.Departure, Palette.Tint(trip.Vehicle.Series, 70));
        chart.AddDrive(row, 0.16, 0.03, trip);
        foreach (var stop in trip.Stops.Where(stop => stop.Waiting > 0))
        {
            chart.AddBar(row, 0.12, stop.Reached, stop.Delivery.Arrival, Waiting);
        }

        if (trip.Break is { } rest)
        {
            chart.AddBar(row, 0.24, rest.Start, rest.End, Resting);
        }

        foreach (var stops in trip.Stops.GroupBy(stop => stop.ShareLeft < TightPercent / 100.0))
        {
            chart.AddHandovers(row, trip, stops, stops.Key ? Tight : OxyColors.White);
        }
    }

    private void AddWindow(RowChart chart, double lane, DispatchStop stop)
    {
        var tick = 1 / chart.PixelsPerTime;
        foreach (var (opens, closes) in stop.Order.Windows.Where(window => window.From <= to && window.Until >= from))
        {
            chart.AddBar(lane, 0.022, Math.Max(opens, from), Math.Min(closes, to), Window);
        }

        if (stop.Lateness > 0)
        {
            chart.AddBar(lane, 0.022, Math.Max(from, stop.Delivery.Arrival - stop.Lateness), stop.Delivery.Arrival, Tight);
        }

        chart.AddBar(lane, 0.045, stop.Delivery.Arrival - tick, stop.Delivery.Arrival + tick, Palette.Ink);
    }
}
