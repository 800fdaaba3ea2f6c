using ClosedXML.Excel;

namespace Ipdsp.Reports.Tests;

public sealed class PlanWorkbookTests
{
    [Fact]
    public void Times_and_numbers_are_real_and_each_driver_has_a_sheet()
    {
        var (day, plan) = Examples.Day();

        using var book = Open(new PlanPage(day, plan, new TimeOnly(5, 0)) { Warnings = ["Mind this."] });

        Assert.Equal(
            ["Summary", "Left out", "Production", "Stops", "Packing", "van", "Ipdsp"],
                book.Worksheets.Select(sheet => sheet.Name));
        var made = book.Worksheet("Production").Row(3);
        Assert.Equal(
            (2, new TimeSpan(5, 10, 0), "B", 1),
            (made.Cell(1).GetDouble(), made.Cell(2).GetTimeSpan(), made.Cell(4).GetText(), made.Cell(5).GetDouble()));
        Assert.Equal("van, trip 2: loading 05:40, leaves 05:47, back 06:10", book.Worksheet("van").Cell(6, 1).GetText());
        Assert.Contains("Mind this.", book.Worksheet("Summary").CellsUsed().Select(cell => cell.GetText()));
    }

    [Fact]
    public void A_day_with_products_has_a_list_for_each_oven_for_the_packers_and_for_each_driver()
    {
        var (day, plan) = Examples.Day(version: 3);
        day = day.WithOrders(order => order with { Details = [new("Address", "4 Lock Street")] });

        using var book = Open(new PlanPage(day, plan, new TimeOnly(3, 0)));

        string Texts(string sheet, int row) => string.Join(
            '|', book.Worksheet(sheet).Row(row).CellsUsed().Select(cell => cell.GetFormattedString().Replace('\u00a0', ' ')));
        Assert.Equal("2|05:11 rye to wheat|05:26|05:40|rolls|4|2|05:50|van: 4", Texts("Production", 5));
        Assert.Equal("2|B|2 × rolls (batch 3)\n1 × rusks (stock)", Texts("Packing", 4));
        Assert.StartsWith("Driver: The early driver. 2 stops", Texts("van", 2), StringComparison.Ordinal);
        Assert.EndsWith(
            "=4%20Lock%20Street", book.Worksheet("van").Hyperlinks.First().ExternalAddress.AbsoluteUri, StringComparison.Ordinal);
    }

    [Fact]
    public void A_row_is_as_tall_as_its_wrapped_text()
    {
        var (instance, plan) = Examples.Small("A", "B", "C");
        var noted = instance.WithOrders(order => order with { Details = [new("Notes", new('x', order.Id == "A" ? 100 : 9))] });

        using var book = Open(new PlanPage(noted, plan));

        Assert.Equal([15, 105, 15], book.Worksheet("Stops").Rows(1, 3).Select(row => row.Height));
    }

    [Fact]
    public void Users_text_stays_text_in_cells_headers_and_the_names_of_sheets()
    {
        string[] texts = ["=1+1", "'quoted", "+31 555", "007", "a_x000D_b", "🥐 <b>"];
        var (instance, plan) = Examples.Small("=A1", "B", "C");
        var detailed = instance.WithVehicles(instance.VehicleTypes[0] with { Name = "'a/b[c]:" + new string('x', 40) })
            .WithOrders(order => order with { Details = [.. texts.Select(text => KeyValuePair.Create(text, text))] });
        var page = new PlanPage(detailed, plan);

        using var book = Open(page);

        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.All(book.Worksheet("Stops").Rows(1, 2), row =>
            Assert.Equal(texts, row.CellsUsed().TakeLast(6).Select(cell => cell.GetText())));
        Assert.Equal(6, book.Worksheets.Count);
        Assert.Contains(",time_unit,'=1+1,'quoted,'+31 555,", PlanCsv.Stops(page), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("History", "History (2)")]
    [InlineData(" hiSTORY ", "hiSTORY (2)")]
    [InlineData("summary", "summary (2)")]
    [InlineData("'a/b[c]:\t*?\\'", "_a_b_c_______")]
    [InlineData("_x0048_istory", "-x0048_istory")]
    [InlineData("The refrigerated lorry of the north", "The refrigerated lorry of the …")]
    public void A_vehicles_sheet_has_a_name_that_Excel_takes(string vehicle, string sheet)
    {
        var (day, plan) = Examples.Day();
        var renamed = plan with { Routes = [.. plan.Routes.Select(route => route with { VehicleType = vehicle })] };

        using var book = Open(new PlanPage(day.WithVehicles(day.VehicleTypes[0] with { Name = vehicle }), renamed));

        Assert.Equal(sheet, book.Worksheets.Last(each => each.Visibility == XLWorksheetVisibility.Visible).Name);
    }

    [Fact]
    public void Long_names_that_differ_only_at_their_end_or_have_loose_accents_still_fit_and_differ()
    {
        var (wanted, names) = (string.Concat(Enumerable.Repeat("e\u0301", 20)), new HashSet<string>());

        Assert.All(Enumerable.Range(0, 12), number =>
            Assert.True(names.Add(SheetName.For($"{wanted} {number}", names.Contains))));
        Assert.All(names, name => Assert.InRange(name.Length, 1, 31));
    }

    [Fact]
    public void A_margin_is_shown_as_life_that_is_left_and_not_as_shorter_limits()
    {
        var cautious = InstanceFile.ReadContent(
            """
            { "shelfLife": 60, "vehicles": { "capacity": 1 }, "plant": { "x": 0, "y": 0 },
              "customers": [{ "id": "A", "x": 3, "y": 4, "demand": 1, "processingTime": 5, "window": [0, 30] }] }
            """u8.ToArray(), "a.json", new() { Margin = 10 });

        var page = new PlanPage(cautious, Solvers.Solver.Solve(cautious));

        Assert.Equal((50, 30), (page.Stops.Single().LifeLeft, page.Stops.Single().Order.Window!.Value.Until));
        Assert.Contains("keeps 10 time units clear", page.Render(), StringComparison.Ordinal);
    }

    private static XLWorkbook Open(PlanPage page) => new(new MemoryStream(PlanWorkbook.Render(page)));
}
