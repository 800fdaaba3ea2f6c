using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class LimitTests
{
    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.json")]
    [InlineData("a.vrp")]
    public void Ten_thousand_customers_are_read_and_one_more_is_refused(string name)
    {
        Assert.Equal(10_000, Read(Customers(name, 10_000), name, Bakery).Customers.Count);
        AssertNames("10,000", () => Read(Customers(name, 10_001), name, Bakery));
    }

    [Fact]
    public void A_matrix_is_refused_at_its_first_row_past_the_limit()
    {
        var row = string.Join(',', Enumerable.Repeat(1, 3002));
        AssertNames("3,000", () => Read($$"""{ "travelTimes": [[{{row}}], the rest is never read""", "a.json"));
        AssertNames("3,000", () => WithMatrix(TwoOrders, $$"""{ "durations": [[{{row}}], the rest is never read"""));
        AssertNames("3,000", () => WithMatrix(Customers("a.csv", 3001), Matrix));
        AssertNames("3,000", () => Read("DIMENSION: 3002\nEDGE_WEIGHT_TYPE: EXPLICIT", "a.vrp"));
        AssertNames("3,000", () => Read($"Client demand - [p,c]: [[{row}]]", "a.txt"));
    }

    [Fact]
    public void A_file_over_256_MB_is_refused_unread()
    {
        using var file =
            new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.Read, 1, FileOptions.DeleteOnClose);
        file.SetLength((256L << 20) + 1);
        AssertNames("256 MB", () => InstanceFile.Read(file.Name));
    }

    [Fact]
    public void A_workbook_that_unpacks_to_too_much_is_refused()
    {
        var parts = Workbook.Parts(("Orders", Orders));
        parts["xl/sharedStrings.xml"] = new byte[65 << 20];
        AssertNames("64 MB", () => InstanceFile.ReadContent(Workbook.Zip(parts), "a.xlsx", Bakery));
    }

    [Theory]
    [InlineData("r='E9'", "r='ZZZZZZ9'")]
    [InlineData("<row r='9'>", "<row r='2000000000'>")]
    public void A_cell_far_off_the_sheet_is_refused_without_taking_gigabytes(string old, string replacement)
    {
        const string Part = "xl/worksheets/sheet1.xml";
        var parts = Workbook.Parts(("Orders", Orders));
        parts[Part] = Bytes(System.Text.Encoding.UTF8.GetString(parts[Part]).With(old, replacement));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refusal(() => InstanceFile.ReadContent(Workbook.Zip(parts), "a.xlsx", Bakery));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1L << 30);
    }

    [Fact]
    public void Deep_nesting_and_endless_values_are_refused()
    {
        AssertNames("32 levels", () => Read(new string('[', 100_000), "a.json"));
        AssertNames("4 MB", () => Read("\"" + new string('a', 5 << 20), "a.json"));
        AssertNames("1,000,000 characters", () => Sheet(Orders + new string(',', 2 << 20)));
    }

    private static void AssertNames(string limit, Func<object> read) =>
        Assert.Contains(limit, Refusal(read), StringComparison.Ordinal);

    private static string Customers(string name, int count)
    {
        return name switch
        {
            "a.csv" => $"id,x,y,demand\nplant,0,0,\n{Each(i => $"{i},1,1,1\n")}",
            "a.json" => $$"""{ "plant": {"x": 0, "y": 0}, "customers": [{{Each(Json)}}] }""",
            _ => $"DIMENSION {count + 1}\nEDGE_WEIGHT_TYPE EUC_2D\nNODE_COORD_SECTION\n1 0 0\n{Each(i => $"{i} 1 1\n")}" +
                $"DEMAND_SECTION\n1 0\n{Each(i => $"{i} 1\n")}",
        };

        static string Json(int id) => $$"""{"id": {{id}}, "x": 1, "y": 1, "demand": 1},""";

        string Each(Func<int, string> line) => string.Concat(Enumerable.Range(2, count).Select(line));
    }
}
