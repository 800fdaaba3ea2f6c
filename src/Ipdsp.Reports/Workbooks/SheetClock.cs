using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>A plan's moments and figures as a spreadsheet stores them.</summary>
internal sealed class SheetClock(PlanPage page)
{
    public const string Tenths = "0.0";

    private readonly string format = page.Clock.StartAt is null ? Tenths
        : page.Trips.Any(trip => page.Clock.Position(trip.Return) >= 2 * Notation.MinutesInADay) ? "[hh]:mm"
        : "hh:mm";

    public static XLCellValue Number(double? value) =>
        value is { } known && double.IsFinite(known) ? Math.Round(known, 6) : Blank.Value;

    // A spreadsheet's time is a fraction of a day. It would cut the seconds off, where the page rounds them.
    public SheetColumn<TRow> Column<TRow>(string heading, Func<TRow, double?> time) => new(
        page.Clock.MomentHeading(heading),
        row => page.Clock.StartAt is not null && time(row) is { } known && double.IsFinite(known)
            ? Math.Round(page.Clock.Position(known), MidpointRounding.AwayFromZero) / Notation.MinutesInADay
            : Number(time(row)),
        format);
}
