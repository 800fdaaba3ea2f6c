using ClosedXML.Excel;
using Ipdsp.Core.Formats;
using static Ipdsp.Reports.SheetClock;
using StopColumn = Ipdsp.Reports.SheetColumn<Ipdsp.Reports.DispatchStop>;

namespace Ipdsp.Reports;

/// <summary>
/// A plan as a workbook: a summary, the production list, all stops, the packing lists, and a sheet for each driver.
/// </summary>
public sealed class PlanWorkbook(PlanPage page)
{
    private const int MostDriverSheets = 60; // More tabs would be no help, and slow to write.

    private readonly Rules rules = page.Instance.Rules;
    private readonly IReadOnlyList<string> labels = page.DetailLabels;

    private readonly SheetClock clock = new(page);
    private readonly PrintedLists lists = new(page);

    public static byte[] Render(PlanPage page) => SheetWriter.Workbook(new PlanWorkbook(page).Fill);

    private static StopColumn[] When(bool isShown, params StopColumn[] columns) => isShown ? columns : [];

    private static IEnumerable<StopColumn> OfStop(IEnumerable<SheetColumn<Customer>> columns) =>
        columns.Select(column => new StopColumn(column.Heading, stop => column.Value(stop.Order), column.Format));

    private void Fill(XLWorkbook book)
    {
        Summarise(new SheetWriter(book, "Summary"));
        SheetWriter.Hidden(book, WorkbookPlan.HiddenSheet, WorkbookPlan.Cells(page.Plan));
        if (page.Changes?.All.ToList() is [_, ..] changes)
        {
            new SheetWriter(book, "Changes")
                .Table([new("For", change => change.Who), new("Change", change => change.What)], changes);
        }
        if (page.Shown.Skipped.Count > 0)
        {
            SheetColumn<Customer>[] costs =
            [
                new("Skip cost", order => Number(order.SkipCost), "0.00"),
                new("Had to be served", order => order.SkipCost is null ? "yes" : "no"),
            ];
            new SheetWriter(book, "Left out")
                .Table([.. Order(), .. costs[..(page.IsPartial ? 2 : 1)], .. Details()], [.. page.LeftOut]);
        }

        if (page.Trips.Count == 0)
        {
            return;
        }

        if (!page.Instance.HasProducts)
        {
            new SheetWriter(book, "Production").Table([.. Production()], [.. page.InProductionOrder]);
        }
        else if (page.Batches.Count > 0)
        {
            lists.OfLines(new SheetWriter(book, "Production"));
        }

        new SheetWriter(book, WorkbookPlan.StopsSheet).Table(
            [new("Vehicle", stop => stop.Trip.Vehicle.Name), new("Trip", stop => stop.Trip.NumberInDuty),
                .. When(rules.HasFlag(Rules.Plants), new StopColumn("Plant", stop => stop.Trip.PlantName)),
                Moment("Leaves", stop => stop.Trip.Departure), .. Stop()],
            [.. page.Stops.OrderBy(stop => stop.Trip.Vehicle.Series)]);
        if (!page.IsMadeVehicleByVehicle)
        {
            lists.OfPackers(new SheetWriter(book, "Packing"));
        }

        var duties = page.Trips.GroupBy(trip => trip.Vehicle).ToList();
        foreach (var duty in duties.Count <= MostDriverSheets ? duties : [])
        {
            lists.OfDriver(new SheetWriter(book, duty.Key.Name), duty);
        }
    }

    private void Summarise(SheetWriter sheet)
    {
        sheet.Title(page.Instance.Name);
        string?[] paragraphs =
        [
            page.Caveat,
            page.Shown.Cost is null ? null : $"{page.CostHeading}: {Print.TwoDecimals(page.Shown.Cost)}, with " +
                $"{Prose.Count(page.Shown.CountVehicles(), "vehicle")} on {Prose.Count(page.Trips.Count, "trip")}.",
            .. page.Assurance.Split('\n'),
            page.UsualRounds,
            PlanTerms.Of(page),
        ];
        paragraphs.OfType<string>().ToList().ForEach(sheet.Paragraph);
        foreach (var (title, lines) in new[] { ("Warnings", page.Warnings), ("How the sheet was read", page.Reading) })
        {
            if (lines.Count > 0)
            {
                sheet.Title(title);
                lines.ToList().ForEach(sheet.Paragraph);
            }
        }
    }

    private StopColumn Moment(string heading, Func<DispatchStop, double?> time) => clock.Column(heading, time);

    private IEnumerable<SheetColumn<Customer>> Order() =>
    [
        new("Order", order => order.Id),
        .. Details(isName: true),
        .. Enumerable.Range(0, page.Instance.Measures).Select(measure => new SheetColumn<Customer>(
            (page.Instance.HasProducts ? "Load" : "Quantity") + (measure == 0 ? "" : $" {measure + 1}"),
            order => order.Demand[measure])),
        .. page.Instance.HasProducts ? [new("Goods", order => Print.Items(order.Items))] : Array.Empty<SheetColumn<Customer>>(),
    ];

    private IEnumerable<SheetColumn<Customer>> Details(bool isName = false) =>
        labels.Where(label => (label == Customer.NameLabel) == isName)
        .Select(label => new SheetColumn<Customer>(
            label, order => order.Details.FirstOrDefault(detail => detail.Key == label).Value is { } text ? text : Blank.Value));

    private IEnumerable<StopColumn> Production() =>
    [
        .. When(rules.HasFlag(Rules.Plants), new StopColumn("Plant", stop => stop.Trip.PlantName)),
        .. When(rules.HasFlag(Rules.Lines), new StopColumn("Line", stop => Number(stop.Line))),
        Moment("Start", stop => stop.ProductionStart),
        Moment("End", stop => stop.ProductionEnd),
        .. OfStop(Order()),
        new("For", stop => stop.Trip.Name),
        Moment("Loading", stop => stop.Trip.LoadingStart),
        .. When(page.Changes is not null,
            new StopColumn("Changed", stop => page.Changes!.OfMaking(stop) is { } mark ? mark : Blank.Value)),
        .. OfStop(Details()),
    ];

    private IEnumerable<StopColumn> Stop() =>
    [
        new("Stop", stop => stop.Number),
        Moment("Hand over", stop => stop.Delivery.Arrival),
        .. OfStop(Order()),
        .. When(
            rules.HasFlag(Rules.Window),
            Moment("Opens", stop => stop.Order.Window?.From),
            Moment("Closes", stop => stop.Order.Window?.Until)),
        .. When(rules.HasFlag(Rules.Windows), new StopColumn("Windows", stop => page.Clock.Windows(stop.Order, "\n"))),
        .. When(
            page.Stops.Any(stop => stop.Notices(page.Clock).Any()),
            new StopColumn("Notice", stop => string.Join('\n', stop.Notices(page.Clock)) is [_, ..] text ? text : Blank.Value)),
        .. When(
            rules.HasFlag(Rules.ShelfLife),
            Moment("Fresh until", stop => stop.FreshUntil),
            new(page.Clock.DurationHeading("Life left"), stop => Number(stop.LifeLeft), Tenths)),
        .. OfStop(Details()),
    ];
}
