using Ipdsp.Core.Formats.Sheets;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Reads a plan's own workbook. A hidden sheet holds the plan as it was written. The drivers' sheets, or else the list of all
/// stops, say what a planner has made of it since.
/// </summary>
[Experimental(Unstable.Id)]
public static class WorkbookPlan
{
    public const string HiddenSheet = "Ipdsp";
    public const string StopsSheet = "Stops";

    // A cell holds little more.
    private const int LettersPerCell = 30_000;

    // Where a driver's sheet has the ids, for rows that were pasted into a new sheet without a header.
    private const int UsualOrderColumn = 2;

    private static readonly string[] StopColumns = ["Vehicle", "Trip", "Stop", "Order"];

    /// <summary>The texts of the hidden sheet. No spreadsheet program changes such letters.</summary>
    public static IEnumerable<string> Cells(Plan plan) =>
        Convert.ToBase64String(Encoding.UTF8.GetBytes(PlanJson.Write(plan))).Chunk(LettersPerCell)
            .Select(part => $"_{new string(part)}");

    /// <summary>The routes that it shows, and the plan that it was written with, if it still has that.</summary>
    internal static (List<BareRoute> Routes, Plan? Written, bool IsEdited) Read(InputFile file, Instance day)
    {
        var sheets = SheetsOf(file);
        var written = WrittenIn(sheets);
        var ids = day.Customers.Select(order => order.Id).DistinctBy(id => Cell.Of(id).Text).ToDictionary(id => Cell.Of(id).Text);
        var find = Names.OrderFinder(day);
        string IdOf(Cell cell) => ids.GetValueOrDefault(cell.Text) ?? find(cell.Text);

        var before = written is null ? null
            : OpenVehicles.Numbered([.. (written.Fallback ?? written).Routes.Select(BareRoute.Of)]);
        List<BareRoute>[] shown =
        [
            [.. sheets.SelectMany(sheet => OfDriver(sheet, day, IdOf, before))],
            [.. sheets.Where(sheet => sheet.Sheet == StopsSheet).SelectMany(sheet => OfAllStops(sheet, day, IdOf))],
        ];
        shown = Array.FindAll(shown, routes => routes.Count > 0);
        var edited = before is null ? shown[..Math.Min(1, shown.Length)]
            : Array.FindAll(shown, routes => !AreSame(routes, before));
        return edited switch
        {
            [] => (before ?? throw file.Fault("This is no workbook of a plan: it has no sheet for a driver."), written, false),
            [var one, var other] when !AreSame(one, other) => throw file.Fault(
                $"The drivers' sheets and the sheet \"{StopsSheet}\" were both changed, and they differ. Delete that sheet."),
            _ => (edited[0], written, true),
        };
    }

    internal static Plan? Written(InputFile file) => WrittenIn(SheetsOf(file));

    private static IReadOnlyList<Table> SheetsOf(InputFile file) => file.Signature() is [0x50, 0x4B, ..]
        ? Worksheet.All(file, new(file), HiddenSheet)
        : throw file.Fault("This is an old .xls workbook, or one with a password. Save it as .xlsx, without a password.");

    private static Plan? WrittenIn(IReadOnlyList<Table> sheets)
    {
        if (sheets.FirstOrDefault(each => each.Sheet == HiddenSheet) is not { } sheet)
        {
            return null;
        }

        try
        {
            var content = Convert.FromBase64String(string.Concat(sheet.RowsAfter(0).Select(row => row[0].Text.TrimStart('_'))));
            return PlanJson.Read(PlanJson.Parse(InputFile.FromBytes(content, sheet.Name)));
        }
        catch (FormatException)
        {
            throw sheet.Fault(line: null, "This hidden sheet has been changed. Delete it, and the plan gets new times.");
        }
    }

    private static bool AreSame(List<BareRoute> one, List<BareRoute> other)
    {
        static IEnumerable<string> Lines(List<BareRoute> routes) => routes.Where(route => route.Ids.Count > 0)
            .OrderBy(route => route.VehicleType, StringComparer.Ordinal).ThenBy(route => route.Vehicle)
            .SelectMany(route => route.Ids.Select(id => Cell.Of(id).Text).Prepend($"{route.VehicleType}\n{route.Vehicle}"));
        return Lines(one).SequenceEqual(Lines(other));
    }

    private static int ColumnOf(Row header, string name) => Array.FindIndex(header.Cells, cell => cell.Text == name);

    private static BareRoute RouteOf(IEnumerable<string> ids, string name, Instance day) =>
        Names.FindVehicle(day.VehicleTypes, name) is var (type, number) ? new([.. ids], type, number) : new([.. ids], name, 1);

    private static IEnumerable<BareRoute> OfAllStops(Table sheet, Instance day, Func<Cell, string> idOf) =>
        sheet.Head is [var header, ..] && StopColumns.Select(name => ColumnOf(header, name)).ToArray()
            is [>= 0 and var vehicle, >= 0 and var trip, >= 0 and var stop, >= 0 and var order]
            ? sheet.RowsAfter(header.Line).Where(row => !row[order].IsBlank).OrderBy(row => row[stop].Value ?? double.MaxValue)
                .GroupBy(row => (Vehicle: row[vehicle].Text, Trip: row[trip].Value ?? 1), row => idOf(row[order]))
                .OrderBy(route => route.Key.Trip).Select(route => RouteOf(route, route.Key.Vehicle, day))
            : [];

    // Each header starts a trip. A tab's name may have been cut short, and then the title says whose it is.
    private static IEnumerable<BareRoute> OfDriver(Table sheet, Instance day, Func<Cell, string> idOf, List<BareRoute>? before)
    {
        static bool IsHeader(Row row) => row[0].Text == "Stop" && ColumnOf(row, "Order") > 0;
        bool IsVehicle(string name) => Names.FindVehicle(day.VehicleTypes, name) is not null;
        var isOwn = sheet.Sheet is HiddenSheet or StopsSheet or "Summary" or "Production" or "Packing" or "Left out" or "Changes";
        if (!sheet.Head.Any(IsHeader) && (isOwn || !IsVehicle(sheet.Sheet!)))
        {
            return [];
        }

        var title = sheet.Head is [var top, ..] ? top[0].Text : "";
        var name = title.Index().Where(letter => letter.Item is ',' or ':').Select(letter => title[..letter.Index]).Reverse()
            .Prepend(sheet.Sheet!).FirstOrDefault(IsVehicle, sheet.Sheet!);
        var (trips, column) = (new List<List<Row>> { new() }, UsualOrderColumn);
        foreach (var row in sheet.RowsAfter(0).Where(row => !row.IsHidden))
        {
            column = IsHeader(row) ? ColumnOf(row, "Order") : column;
            trips.AddRange(IsHeader(row) ? [[]] : []);
            trips[^1].AddRange(IsHeader(row) || row[column].IsBlank ? [] : [new Row(row.Line, [row[0], row[column]])]);
        }

        // Where no row was moved, new numbers give the stops a new order.
        IEnumerable<string> Ids(IEnumerable<Row> rows) => rows.Select(row => idOf(row[1]));
        return trips.Where(rows => rows.Count > 0).Select(rows => RouteOf(
            Ids(before?.Exists(route => route.Ids.SequenceEqual(Ids(rows))) == true
                && rows.TrueForAll(row => row[0].Value is not null)
                ? rows.OrderBy(row => row[0].Value) : rows),
            name, day));
    }
}
