using ClosedXML.Excel;

namespace Ipdsp.Reports;

/// <summary>A workbook that states a whole made-up day, for a planner to type over.</summary>
public static class PlannerTemplate
{
    private const string Orders = """
        Order no|Name|Address|Phone|Latitude|Longitude|Trays|Opens|Closes|Unloading (min)|Shelf life (min)|Notes
        plant|The bakery|1 Kiln Lane||52.0812|5.1034||||||
        1001|Canal Café|4 Lock Street|555 0101|52.0907|5.1189|14|06:30|07:30|4||Side door
        1002|Station Kiosk|Platform 1|555 0102|52.0893|5.1102|22|05:45|06:15|6||
        1003|Hotel Linde|20 Lime Avenue|555 0103|52.0961|5.1296|30|06:00|06:30|8||Ring at the kitchen
        1004|Noord Grocer|7 North Road|555 0104|52.1168|5.1071|26|07:00|08:00|5|480|Packed loaves
        1005|Westpark School|2 Park Gate|555 0105|52.0934|5.0468|34|07:45|08:30|7||
        1006|Harbour Canteen|Quay 3|555 0106|52.1072|5.0702|20|07:30|08:30|5||
        1007|University Mensa|1 Campus Way|555 0107|52.0851|5.1738|40|09:00|10:00|10||Loading bay B
        1008|Zuid Market|Stall 12|555 0108|52.0603|5.1121|28|06:30|07:30|5||
        1009|Corner Deli|9 Elm Street|555 0109|52.0719|5.1247|10|||3||
        1010|Fort Tea Room|The Old Fort|555 0110|52.0566|5.1533|8|09:00|10:30|3||
        """;

    private const string Vehicles = """
        Vehicle|Count|Capacity|Fixed cost|Cost per km|Trips|Loading (min)|Shift start|Shift end
        Van|3|100|45|0.5|3|8|05:00|13:00
        Bike|1|25|15|0.1|4|3|05:30|10:00
        """;

    private const string Settings = """
        Setting|Value|Meaning
        Start at|05:00|When production may start
        Shelf life|75 min|From the start of production to the handover, for orders that state none
        Time per unit|30 s|To make one tray
        Lines|2|Ovens that work side by side
        Speed|25|In km/h, as the crow flies. Clear it if you add a sheet of driving times.
        Margin|5 min|Kept clear of every shelf life and closing time
        Currency|EUR|Of the vehicles' costs
        """;

    public static byte[] Render() => SheetWriter.Workbook(book =>
    {
        foreach (var (name, table) in new[] { ("Orders", Orders), ("Vehicles", Vehicles), ("Settings", Settings) })
        {
            var rows = table.Split('\n').Select(line => line.Split('|')).ToList();
            var columns = rows[0].Select((heading, column) => rows.Skip(1).All(row => row[column] == "" || IsClock(row[column]))
                ? new SheetColumn<string[]>(heading, row => row[column] == "" ? Blank.Value : Days(row[column]), "hh:mm")
                : new SheetColumn<string[]>(heading, row => column == 0 ? row[column] : Value(row[column])));
            new SheetWriter(book, name).Table([.. columns], rows[1..]);
        }
    });

    private static bool IsClock(string text) => text is [_, _, ':', _, _];

    private static double Days(string clock) => TimeSpan.Parse(clock, CultureInfo.InvariantCulture).TotalDays;

    private static XLCellValue Value(string text) => text == "" ? Blank.Value
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number
        : text;
}
