using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>A workbook that states a whole made-up day, for a planner to type over.</summary>
public static class PlannerTemplate
{
    private const string Orders = """
        Customer|Product|Quantity
        Canal Café|Rolls|60
        Canal Café|Croissants|40
        Station Kiosk|Rolls|120
        Station Kiosk|Croissants|80
        Hotel Linde|Rolls|150
        Hotel Linde|Croissants|90
        Hotel Linde|Rye loaf|6
        Noord Grocer|Rye loaf|24
        Noord Grocer|Rice loaf|8
        Noord Grocer|Rusks|12
        Westpark School|Rolls|240
        Harbour Canteen|Rolls|100
        Harbour Canteen|Rye loaf|10
        University Mensa|Rolls|300
        University Mensa|Rice loaf|6
        Zuid Market|Rye loaf|30
        Zuid Market|Croissants|50
        Corner Deli|Rye loaf|8
        Corner Deli|Rusks|6
        Fort Tea Room|Croissants|30
        """;

    private const string Customers = """
        Customer|Address|Phone|Latitude|Longitude|Opens|Closes|Unloading (min)|Notes
        Plant|1 Kiln Lane||52.0812|5.1034||||
        Canal Café|4 Lock Street|555 0101|52.0907|5.1189|06:30|07:30|4|Side door
        Station Kiosk|Platform 1|555 0102|52.0893|5.1102|05:45|06:15|6|
        Hotel Linde|20 Lime Avenue|555 0103|52.0961|5.1296|06:00|06:30|8|Ring at the kitchen
        Noord Grocer|7 North Road|555 0104|52.1168|5.1071|07:00|08:00|5|
        Westpark School|2 Park Gate|555 0105|52.0934|5.0468|07:45|08:30|7|
        Harbour Canteen|Quay 3|555 0106|52.1072|5.0702|07:30|08:30|5|
        University Mensa|1 Campus Way|555 0107|52.0851|5.1738|09:00|10:00|10|Loading bay B
        Zuid Market|Stall 12|555 0108|52.0603|5.1121|06:30|07:30|5|
        Corner Deli|9 Elm Street|555 0109|52.0719|5.1247|||3|
        Fort Tea Room|The Old Fort|555 0110|52.0566|5.1533|09:00|10:30|3|
        """;

    private const string Products = """
        Product|Baking time (min)|Cooling (min)|Shelf life (min)|Per tray|Weight (kg)|Family|Ovens
        Rolls|18|10|150|30|0.06|Wheat|
        Croissants|20|10|150|20|0.07|Pastry|Rack oven
        Rye loaf|50|40|480|6|1|Rye|Deck oven
        Rice loaf|40|30|480|8|0.5|Gluten-free|Deck oven
        Rusks|||||0.25||
        """;

    private const string Ovens = """
        Oven|Count|Trays|Cost per batch|Shift start|Shift end
        Deck oven|1|8|4|03:00|09:00
        Rack oven|1|14|3|04:00|09:00
        """;

    private const string Changeovers = """
        From|To|Time (min)|Cost
        Wheat|Gluten-free|20|3
        Rye|Gluten-free|20|3
        Wheat|Pastry|5|
        Pastry|Wheat|5|
        """;

    private const string Vehicles = """
        Vehicle|Driver|Count|Capacity (kg)|Fixed cost|Cost per km|Trips|Loading (min)|Shift start|Shift end
        Van||3|120|45|0.5|3|8|05:00|13:00
        Bike||1|30|15|0.1|4|3|05:30|10:00
        """;

    private const string Settings = """
        Setting|Value|Meaning
        Start at|03:00|When production may start
        Age from|production-end|Shelf lives count from the moment that a batch leaves its oven
        Speed|25|In km/h, as the crow flies. Clear it if you add a sheet of driving times.
        Margin|5 min|Kept clear of every shelf life and closing time
        Currency|EUR|Of the vehicles, the batches and the changeovers
        """;

    private static (string Name, string Table)[] Sheets =>
    [
        (nameof(Orders), Orders), (nameof(Customers), Customers), (nameof(Products), Products), (nameof(Ovens), Ovens),
        (nameof(Changeovers), Changeovers), (nameof(Vehicles), Vehicles), (nameof(Settings), Settings),
    ];

    public static byte[] Render() => SheetWriter.Workbook(book =>
    {
        foreach (var (name, table) in Sheets)
        {
            var rows = table.Split('\n').Select(line => line.Split('|')).ToList();
            var columns = rows[0].Select((heading, column) => HoldsClocks(rows[1..].Select(row => row[column]))
                ? new SheetColumn<string[]>(heading, row => row[column] == "" ? Blank.Value : Days(row[column]), "hh:mm")
                : new SheetColumn<string[]>(heading, row => column == 0 ? row[column] : Value(row[column])));
            new SheetWriter(book, name).Table([.. columns], rows[1..]);
        }
    });

    private static bool HoldsClocks(IEnumerable<string> cells) =>
        cells.Where(text => text != "").DefaultIfEmpty("").All(text => text is [_, _, ':', _, _]);

    private static double Days(string clock) => TimeSpan.Parse(clock, CultureInfo.InvariantCulture).TotalDays;

    private static XLCellValue Value(string text) => text == "" ? Blank.Value
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number
        : text;
}
