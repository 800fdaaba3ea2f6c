using ClosedXML.Excel;
using Entry = (Ipdsp.Reports.Trip Trip, Ipdsp.Reports.TripStop Stop);

namespace Ipdsp.Reports;

/// <summary>A plan as a workbook: a summary, the production list, all stops, and a sheet for each driver.</summary>
public sealed class PlanWorkbook
{
    private const int MostDriverSheets = 60;
    private const string Tenths = "0.0";

    private readonly PlanPage page;
    private readonly Rules rules;
    private readonly IReadOnlyList<string> labels;
    private readonly string clockFormat;

    private PlanWorkbook(PlanPage page)
    {
        (this.page, rules, labels) = (page, page.Instance.Rules, page.DetailLabels);
        var isLong = page.Trips.Any(trip => page.Clock.Position(trip.Return) >= 2 * Notation.MinutesInADay);
        clockFormat = page.Clock.StartAt is null ? Tenths : isLong ? "[hh]:mm" : "hh:mm";
    }

    public static byte[] Render(PlanPage page)
    {
        using var book = new XLWorkbook();
        new PlanWorkbook(page).Fill(book);
        return SheetWriter.Save(book);
    }

    private static XLCellValue Number(double? value) =>
        value is { } known && double.IsFinite(known) ? Math.Round(known, 6) : Blank.Value;

    private static SheetColumn<Entry>[] When(bool isShown, params SheetColumn<Entry>[] columns) =>
        isShown ? columns : [];

    private static IEnumerable<SheetColumn<Entry>> OfEntry(IEnumerable<SheetColumn<Customer>> columns) =>
        columns.Select(column =>
            new SheetColumn<Entry>(column.Heading, entry => column.Value(entry.Stop.Customer), column.Format));

    private static List<Entry> Entries(IEnumerable<Trip> trips) => [.. trips.SelectMany(trip => trip.Stops, ValueTuple.Create)];

    private void Fill(XLWorkbook book)
    {
        Summarise(new SheetWriter(book, "Summary"));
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

        new SheetWriter(book, "Production").Table([.. Production()], [.. page.InProductionOrder]);
        new SheetWriter(book, "Stops").Table(
            [new("Vehicle", entry => entry.Trip.Vehicle.Name), new("Trip", entry => entry.Trip.Turn),
                Moment("Leaves", entry => entry.Trip.Departure), .. Stop()],
            Entries(page.Trips.OrderBy(trip => trip.Series)));
        var duties = page.Trips.GroupBy(trip => trip.Series).ToList();
        foreach (var duty in duties.Count <= MostDriverSheets ? duties : [])
        {
            var sheet = new SheetWriter(book, duty.First().Vehicle.Name);
            foreach (var trip in duty)
            {
                var loads = trip.LoadingStart < trip.Departure ? $"loading {page.Clock.Moment(trip.LoadingStart)}, " : "";
                sheet.Title(
                    $"{trip.Name}: {loads}leaves {page.Clock.Moment(trip.Departure)}, back {page.Clock.Moment(trip.Return)}");
                sheet.Table([.. Stop()], Entries([trip]));
            }
        }
    }

    private void Summarise(SheetWriter sheet)
    {
        sheet.Title(page.Instance.Name);
        string?[] paragraphs =
        [
            page.IsPartial ? "This plan leaves out orders that had to be served." : null,
            page.Shown.Cost is null ? null : $"{page.CostHeading}: {Print.TwoDecimals(page.Shown.Cost)}, with " +
                $"{Prose.Count(page.Shown.CountVehicles(), "vehicle")} on {Prose.Count(page.Trips.Count, "trip")}.",
            .. page.Assurance.Split('\n'),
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

    // A spreadsheet's time is a fraction of a day. It would cut the seconds off, where the page rounds them.
    private SheetColumn<Entry> Moment(string heading, Func<Entry, double?> time) => new(
        page.Clock.MomentHeading(heading),
        entry => page.Clock.StartAt is not null && time(entry) is { } known && double.IsFinite(known)
            ? Math.Round(page.Clock.Position(known), MidpointRounding.AwayFromZero) / Notation.MinutesInADay
            : Number(time(entry)),
        clockFormat);

    private IEnumerable<SheetColumn<Customer>> Order() =>
    [
        new("Order", order => order.Id),
        .. Details(isName: true),
        .. Enumerable.Range(0, page.Instance.Measures).Select(measure =>
            new SheetColumn<Customer>(measure == 0 ? "Quantity" : $"Quantity {measure + 1}", order => order.Demand[measure])),
    ];

    private IEnumerable<SheetColumn<Customer>> Details(bool isName = false) =>
        labels.Where(label => (label == Customer.NameLabel) == isName)
        .Select(label => new SheetColumn<Customer>(
            label, order => order.Details.FirstOrDefault(detail => detail.Key == label).Value is { } text ? text : Blank.Value));

    private IEnumerable<SheetColumn<Entry>> Production() =>
    [
        .. When(rules.HasFlag(Rules.Lines), new SheetColumn<Entry>("Line", entry => Number(entry.Stop.Delivery.Line))),
        Moment("Start", entry => entry.Stop.Delivery.ProductionStart),
        Moment("End", entry => entry.Stop.ProductionEnd),
        .. OfEntry(Order()),
        new("For", entry => entry.Trip.Name),
        Moment("Loading", entry => entry.Trip.LoadingStart),
        .. OfEntry(Details()),
    ];

    private IEnumerable<SheetColumn<Entry>> Stop() =>
    [
        new("Stop", entry => entry.Stop.Number),
        Moment("Hand over", entry => entry.Stop.Delivery.Arrival),
        .. OfEntry(Order()),
        .. When(
            rules.HasFlag(Rules.Window),
            Moment("Opens", entry => entry.Stop.Customer.Window?.From),
            Moment("Closes", entry => entry.Stop.Customer.Window?.Until)),
        .. When(
            rules.HasFlag(Rules.ShelfLife),
            Moment("Fresh until", entry => entry.Stop.FreshUntil),
            new(page.Clock.DurationHeading("Life left"), entry => Number(entry.Stop.LifeLeft), Tenths)),
        .. OfEntry(Details()),
    ];
}
