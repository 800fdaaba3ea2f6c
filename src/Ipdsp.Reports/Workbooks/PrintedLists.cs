using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>
/// The sheets of a plan's workbook that are printed and handed out. They have few columns, so as to be legible on A4.
/// </summary>
internal sealed class PrintedLists(PlanPage page)
{
    private readonly SheetClock clock = new(page);

    public void OfLines(SheetWriter sheet) => sheet.Tables<DispatchBatch>(
        [
            new("Batch", batch => batch.Batch.Id),
            .. Filled<DispatchBatch>(page.Batches, "Changeover before", batch => batch.Changeover is not { } change ? []
                : [$"{page.Clock.Moment(batch.ChangeoverStart)} {change.From} to {change.To}"]),
            clock.Column<DispatchBatch>("Start", batch => batch.Job.Start),
            clock.Column<DispatchBatch>("End", batch => batch.Job.End),
            new("Product", batch => batch.Batch.Product),
            new("Quantity", batch => batch.Batch.Quantity),
            new("Trays", batch => batch.Slots),
            clock.Column<DispatchBatch>("Ready", batch => batch.Job.Ready),
            .. Filled(page.Batches, "For", batch => batch.Shares),
            .. Filled(page.Batches, "Changed", batch => [page.Changes?.Of(batch.Batch) ?? ""]),
        ],
        [.. page.Batches.GroupBy(batch => batch.Batch.Line)
            .Select(line => (page.LineTitle(line.Key),
                Print.Items(DispatchBatch.Totals(line)) + Marked(page.Changes?.Dropped(line.Key) ?? []), line.ToList()))],
        breaksPages: true);

    public void OfPackers(SheetWriter sheet) => sheet.Tables<DispatchStop>(
        [
            new("Stop", stop => stop.Number),
            new("Customer", stop => stop.Title),
            .. Filled(page.Stops, "Goods", stop => stop.Portions),
            new("Packed", _ => Blank.Value),
        ],
        [.. page.Trips.Select(
            trip => (Title(trip), $"The last stop goes in first. {Totals(trip)}", trip.Stops.Reverse().ToList()))],
        breaksPages: false);

    public void OfDriver(SheetWriter sheet, IEnumerable<DispatchTrip> duty)
    {
        var stops = duty.SelectMany(trip => trip.Stops).ToList();
        sheet.Tables(
            [
                new("Stop", stop => stop.Number),
                clock.Column<DispatchStop>("Hand over", stop => stop.Delivery.Arrival),
                new("Order", stop => stop.Order.Id),
                .. Filled(stops, page.Clock.MomentHeading("Window"), stop => [page.Clock.Windows(stop.Order, "\n")]),
                .. Filled(stops, "Goods", stop =>
                    page.Instance.HasProducts ? stop.Order.Items.Select(item => Print.Items([item])) : stop.Portions),
                .. Filled(stops, "Notice", stop => stop.Notices(page.Clock)),
                .. Filled(stops, "Details", stop =>
                    stop.Order.Details.Select(each => each.Key == Customer.NameLabel ? each.Value : $"{each.Key}: {each.Value}")),
                .. Filled(stops, "Map", stop => stop.Navigation is null ? [] : ["Navigate"])
                    .Select(column => column with { Link = stop => stop.Navigation }),
            ],
            [.. duty.Select(trip =>
                (Title(trip), (trip.Vehicle.Driver is { } driver ? $"Driver: {driver}. " : "") + Totals(trip), trip.Stops))],
            breaksPages: false);
    }

    // A column with a line for each of a row's texts; none if no row has any.
    private static SheetColumn<TRow>[] Filled<TRow>(
        IEnumerable<TRow> rows, string heading, Func<TRow, IEnumerable<string>> texts) =>
        rows.SelectMany(texts).All(text => text == "") ? []
            : [new(heading, row => string.Join('\n', texts(row)) is [_, ..] text ? text : Blank.Value)];

    private static string Totals(DispatchTrip trip) =>
        $"{Prose.Count(trip.Stops.Count, "stop")}, "
        + $"load {Print.Measures(trip.Load)} of {Print.Measures(trip.Vehicle.Type.Capacity)}"
        + (trip.Items.Any() ? $": {Print.Items(trip.Items)}." : ".")
        + (trip.Pickups is { } back ? $" It brings back {Print.Measures(back)}." : "") + Marked(trip.Changes);

    private static string Marked(IEnumerable<string> changes) => changes.Any() ? $"\nChanged. {string.Join(' ', changes)}" : "";

    private string Title(DispatchTrip trip) =>
        trip.Name
        + (trip.PlantName is { } plant && !trip.Name.Contains(plant, StringComparison.Ordinal) ? $", from {plant}: " : ": ")
        + $"{(trip.LoadingStart < trip.Departure ? $"loading {page.Clock.Moment(trip.LoadingStart)}, " : "")}"
        + $"leaves {page.Clock.Moment(trip.Departure)}, back {page.Clock.Moment(trip.Return)}";
}
