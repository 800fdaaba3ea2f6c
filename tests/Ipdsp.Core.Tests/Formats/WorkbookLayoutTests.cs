using System.Text;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>What a workbook shows besides its values, and which of its sheets is which.</summary>
public sealed class WorkbookLayoutTests
{
    private const string Sheet = "xl/worksheets/sheet1.xml";
    private const string Shops = "Shop,x,y,Crates\nPlant,0,0\nAlder,1,1,5\nBirch,2,2,7";

    [Fact]
    public void A_merged_amount_is_one_customers_total_and_holds_for_each_of_two_customers()
    {
        var book = Merged(
            "Shop,x,y,Crates,Product\nPlant,0,0\nA,1,1,8,Rye\n,,,,Rolls\nB,2,2,5,Rye\nC,3,3,,Rye", "A3:A4", "B3:B4", "C3:C4",
            "D3:D4", "D5:D6");

        Assert.Equal([8, 5, 5], book.Read().Customers.Select(order => order.Demand));
    }

    [Theory]
    [InlineData("Shop,Position,,Crates,Window\n,x,y,,From,To", "A1:A2", "B1:C1", "D1:D2", "E1:F1")]
    [InlineData("Shop,x,y,Crates,Window\n,,,,From,To")]
    [InlineData(",Coordenadas,,Pedido,Horario\nCliente,x,y,Cantidad,Desde,Hasta")]
    public void A_header_may_stand_in_two_rows(string header, params string[] merges) => Assert.Equal(
        new Customer("A", 5, Position: new(1, 2)) { Window = new(420, 480) },
        Merged($"{header}\nPlant,0,0\nA,1,2,5,07:00,08:00", merges).Read().Customers.Single());

    [Fact]
    public void Times_under_a_group_that_states_another_rule_are_not_the_window() => Assert.Contains(
        "\"Pickup From\"",
        Interview.Of("Shop,Position,,Crates,Pickup,\n,x,y,,From,To\nPlant,0,0\nA,1,2,5,07:00,08:00").Question.Text,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("0000", "0007")]
    [InlineData("&quot;C-&quot;000", "C-007")]
    [InlineData(@"00\-000", "00-007")]
    [InlineData("0.00", "7")]
    public void A_code_keeps_the_zeros_that_its_format_shows(string format, string id)
    {
        var parts = Workbook.Parts(("Orders", "id,x,y,qty\nplant,0,0\n@7,1,1,5"));
        Change(parts, "xl/styles.xml", "<cellXfs>",
            $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs>");
        Change(parts, "xl/styles.xml", "'20'", "'164'");

        Assert.Equal(id, Of(parts).Ids);
    }

    [Fact]
    public void A_unit_that_only_the_format_shows_counts()
    {
        var parts = Workbook.Parts(("Orders", "id,x,y,Weight (kg)\nplant,0,0\nA,1,1,@0.125"));
        Change(parts, "xl/styles.xml", "<cellXfs>",
            "<numFmts><numFmt numFmtId='164' formatCode='0.0 \"t\"'/></numFmts><cellXfs>");
        Change(parts, "xl/styles.xml", "'20'", "'164'");

        Assert.Equal(125, Of(parts).Read().Customers[0].Demand);
    }

    [Theory]
    [InlineData("<row r='3'>", "<row r='3' hidden='1'>")]
    [InlineData("<c r='A3'", "<c r='A3' s='2'")]
    public void A_row_that_is_hidden_or_struck_out_is_asked_about(string old, string marked)
    {
        var parts = Workbook.Parts(("Orders", Shops));
        Change(parts, "xl/styles.xml", "<cellXfs>", "<fonts><font/><font><strike/></font></fonts><cellXfs>");
        Change(parts, "xl/styles.xml", "</cellXfs>", "<xf numFmtId='0' fontId='1'/></cellXfs>");
        Change(parts, Sheet, old, marked);

        Assert.Equal(("Birch", "AlderBirch"), (Of(parts).Choosing("leave-out").Ids, Of(parts).Choosing("rows read").Ids));
    }

    [Fact]
    public void Many_sheets_do_not_have_the_workbook_opened_for_each()
    {
        long Allocated(int sheets)
        {
            var book = Interview.OfBook([("Orders", Shops), .. Enumerable.Range(0, sheets).Select(sheet => ($"s{sheet}", "a"))]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal("AlderBirch", book.Ids);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(200), 0, 6 * Allocated(50));
    }

    [Fact]
    public void A_long_sheet_is_read_on_past_its_top()
    {
        var rows = string.Concat(Enumerable.Range(1, 120).Select(row => $"\nS{row},{row},1,5"));

        var day = Interview.OfBook(("Notes", "a"), ("Orders", $"Shop,x,y,Crates\nPlant,0,0{rows}")).Read();

        Assert.Equal(Enumerable.Range(1, 120).Select(row => $"S{row}"), day.Customers.Select(order => order.Id));
    }

    [Theory]
    [InlineData("Products", "Name,Weight (kg),Price\nRye,1,3")]
    [InlineData("Phones", "Shop,Phone\nAlder,555 0101")]
    [InlineData("Ovens", "Name,Capacity\nDeck,60\nRack,120")]
    public void A_sheet_that_states_no_rule_for_the_orders_needs_no_flag(string name, string rows) =>
        Assert.Equal("AlderBirch", Interview.OfBook((name, rows), ("Monday", Shops)).Ids);

    [Theory]
    [InlineData("Vorige week", "Shop,x,y,Crates,Unloading\nPlant,0,0\nElm,1,1,5,4", "--sheet Monday")]
    [InlineData("Extra", "Shop,Crates\nAlder,3", "--sheet Monday")]
    [InlineData("Late orders", "Shop,Crates\nElm,3", "--sheet Monday")]
    [InlineData("Cancellations", "Shop,Reason\nAlder,closed for the holidays", "--ignore Cancellations")]
    [InlineData("Customers", "Shop,Status\nAlder,on hold\nBirch,active", "--ignore Customers")]
    [InlineData("Hours", "Shop,From,To\nAlder,05:00,06:00\nBirch Ltd,07:00,08:00", "--ignore Hours")]
    [InlineData("Tijden", "Zaak,Vanaf,Tot\nAlder,07:00,08:00", "--ignore Tijden")]
    [InlineData("Ovens", "Name,Capacity,Count\nDeck,60,1", "--ignore Ovens")]
    [InlineData("Settings", "Houdbaarheid,60\nLines,1", "--ignore Houdbaarheid")]
    public void One_that_could_is_asked_about(string name, string rows, string flags)
    {
        var day = Interview.OfBook((name, rows), ("Monday", Shops)).Choosing(flags).Read();

        Assert.Equal((12, new Fleet(100)), (day.Customers.Sum(order => order.Demand[0]), day.VehicleTypes[0]));
    }

    [Fact]
    public void A_sheet_of_hours_is_noticed_by_any_column_that_names_the_customers() => Assert.Equal(
        "Ügyfelek",
        Interview.OfBook(("Orders", "Order no,Ügyfél,x,y,Crates\nplant,,0,0\n1,A001,1,1,5"),
            ("Ügyfelek", "Kód,Idő\nA001,8:00-9:00"))
            .Question.Sheet);

    [Fact]
    public void Hours_on_a_sheet_of_their_own_and_settings_under_any_name_are_kept()
    {
        var day = Interview.OfBook(
            ("Orders", Shops), ("Hours", "Shop,From,To\nElm,05:00,06:00\nbirch,07:00,08:00"),
            ("Instellingen", "Lines,2\nShelf life,90"))
            .Read();

        Assert.Equal([null, new TimeWindow(420, 480)], day.Customers.Select(order => order.Window));
        Assert.Equal((2, 90), (day.Lines, day.ShelfLife));
    }

    [Fact]
    public void A_lone_sheet_of_capacities_is_the_fleet_once_the_user_says_so()
    {
        var book = Interview.OfBook(("Orders", Shops), ("Sprinter", "Name,Capacity\nWhite,20\nRed,20")) with { Options = new() };

        Assert.Equal(2, book.Choosing("capacity=Capacity").Read().VehicleTypes.Count);
    }

    private static Interview Of(Dictionary<string, byte[]> parts) => new(Workbook.Zip(parts), "a.xlsx");

    private static void Change(Dictionary<string, byte[]> parts, string part, string old, string replacement) =>
        parts[part] = Bytes(Encoding.UTF8.GetString(parts[part]).With(old, replacement));

    private static Interview Merged(string rows, params string[] ranges)
    {
        var parts = Workbook.Parts(("Orders", rows));
        var merges = string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"));
        Change(parts, Sheet, "</sheetData>", $"</sheetData><mergeCells>{merges}</mergeCells>");
        return Of(parts);
    }
}
