using System.Text.RegularExpressions;

namespace Ipdsp.Cli.Tests;

/// <summary>Each file in tests/cases/sheets stands for a kind of fault that is met in planners' files.</summary>
public sealed class SheetCaseTests : IDisposable
{
    private const string Instant = "--time-per-unit 0";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData($"two-orders.csv --matrix matrix-km.csv --capacity 20 --shelf-life 30 {Instant}", 2,
        "holds distances.*--speed KM/H$")]
    [InlineData($"two-orders.csv --matrix matrix-km.csv --capacity 20 --shelf-life 30 --speed 30 {Instant}", 3,
        "Birch Deli.* 40")]
    [InlineData($"two-orders.csv --matrix matrix-two-sheets.xlsx --capacity 20 --shelf-life 30 {Instant}", 3, "Birch Deli.* 40")]
    [InlineData("formulas-not-calculated.xlsx --capacity 100", 2, "row 3: .*never calculated. Open the workbook.*save it")]
    [InlineData($"thousands-dot.csv --speed 25 --capacity 2000 {Instant}", 2, "\"1.200\" is ambiguous.*--decimal comma$")]
    [InlineData($"thousands-dot.csv --speed 25 --capacity 2000 --decimal comma {Instant}", 0, "cost 12.044607, 2 vehicles")]
    [InlineData($"amount-is-money.csv --capacity 100 {Instant}", 2, "could be the load.*--column demand=Loaves$")]
    [InlineData($"amount-is-money.csv --capacity 100 --column demand=Loaves {Instant}", 0, "cost 20, 1 vehicle")]
    [InlineData($"qty-and-weight.csv --capacity 1000 {Instant}", 2,
        @"""Qty"" and ""Weight \(kg\)"".*To keep to several.*--column demand=Qty")]
    [InlineData($"qty-and-weight.csv --capacity 1000 --column demand=weight_kg {Instant}", 0, "cost 30, 2 vehicles")]
    [InlineData("qty-and-weight.csv --capacity 4 --capacity 2000 --column demand=Qty --column demand=#5", 0,
        "cost 30, 2 vehicles")]
    [InlineData($"service-column-missed.csv --capacity 20 --shelf-life 30 {Instant}", 0, "cost 30, 2 vehicles")]
    [InlineData($"stray-positions.csv --speed 30 --capacity 20 {Instant}", 2,
        "\"Birch Deli\" is at 0, 0.*\"Cedar Inn\" .*swapped")]
    [InlineData("degrees-as-xy.csv --speed 50 --capacity 20 --shelf-life 30", 2, "--column longitude=X --column latitude=Y$")]
    [InlineData("degrees-as-xy.csv --speed 50 --capacity 20 --shelf-life 30 --column longitude=X --column latitude=Y", 3,
        "Alder")]
    [InlineData("everyday-headers.csv --capacity 100 --speed 25", 2, "csv: No row is the plant.*--speed 25 --plant LAT,LON$")]
    [InlineData("everyday-headers.csv --capacity 100 --speed 25 --plant 52.08,5.10", 0, "Alder Cafe +40 .*, 1 vehicle")]
    [InlineData($"depot-is-row-zero.csv --capacity 20 {Instant}", 2, "--plant 0$")]
    [InlineData($"depot-is-row-zero.csv --capacity 20 --plant 0 {Instant}", 0, "cost 20, 1 vehicle")]
    [InlineData($"repeat-and-blank.csv --capacity 20 {Instant}", 0, "Alder Cafe +12 .*left out.*: \"Birch Deli\"")]
    [InlineData($"two-orders.csv --matrix matrix-triangle.csv --capacity 20 {Instant}", 0, "cost 14,")]
    [InlineData($"two-orders.csv --matrix matrix-pairs.csv --capacity 20 {Instant}", 0, "cost 14,")]
    [InlineData($"other-sheets.xlsx --capacity 20 {Instant}", 0,
        "09:00–10:00.*\"Opening hours\": The orders take.*\"Trucks\" is not read")]
    [InlineData($"other-sheets.xlsx {Instant}", 0, "T2 .*cost 20, 1 vehicle.*2 vehicles, one to a row")]
    [InlineData("second-trip.csv --capacity 100 --vehicles 1 --time-per-unit 30s --shelf-life 1h", 3, "--trips 2 .*costs 12\\.")]
    [InlineData("solomon.txt", 0, "optimal, cost 20, 1 vehicle")]
    [InlineData("vroom.json", 0, "optimal, cost 422.[0-9]+ s, 1 vehicle.*at 30 km/h")]
    [InlineData($"spare-van.csv --capacity 20 {Instant}", 0, "optimal, cost 10, 1 vehicle")]
    public async Task Each_case_has_its_right_result(string line, int code, string said)
    {
        var solved = await SolveAsync(line);

        Assert.Matches(new Regex(said, RegexOptions.Singleline), solved.Output + solved.Error);
        Assert.Equal(code, solved.Code);
    }

    [Fact]
    public async Task Opening_hours_are_kept_and_each_stop_has_what_the_driver_needs()
    {
        string[] outputs = ["plan.csv", "plan.production.csv", "plan.html", "plan.xlsx"];

        var solved = await SolveAsync(
            "opening-hours.csv --capacity 100 --fixed-cost 45 --speed 25 --time-per-unit 30s --shelf-life 2h --start-at 05:00",
            [.. outputs.SelectMany(name => new[] { "--out", scratch[name] })]);

        Assert.Matches(@"7002 Marl Street Deli .* 05:00–05:40 +05:(2[0-9]|3[0-9]|40)", solved.Output);
        Assert.Matches(@"7001 Quince Corner .* 07:30–08:00 +(07:[345][0-9]|08:00)", solved.Output);
        Assert.Matches(@"7003 Tansy School .* 09:00–09:30 +09:([012][0-9]|30)", solved.Output);
        Assert.All(outputs[..3], name =>
            Assert.Matches("(?s)Quince Corner.*12 Reed Street.*555 0101.*side door", File.ReadAllText(scratch[name])));
        Assert.Contains("7002", File.ReadAllLines(scratch["plan.production.csv"])[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task All_faults_come_at_once_and_the_command_at_the_end_mends_them()
    {
        var sheet = scratch.Write("a b;$(c).csv", """
            Shop;Lat;Lon;Qty;Weight (kg);Baker's skills;Stay (min)
            0;52.08;5.10;0;0;;
            Alder;52.09;5.12;1.200;400;cold;5:30
            Birch;0;0;950;900;lift;4
            """);

        var refused = await Outcome.Of("solve", sheet, "--speed", "25", "--capacity", "2000");
        var mended = await Outcome.Of(refused.MendedCommand);

        Assert.Contains("There are 6 questions.", refused.Error, StringComparison.Ordinal);
        Assert.Equal((sheet, 0), (refused.MendedCommand[1], mended.Code));
        Assert.Matches("Alder +1,200 ", mended.Output);
    }

    [Fact]
    public async Task The_template_is_planned_with_no_option()
    {
        var written = await Outcome.Of("template", scratch["day.xlsx"]);

        var solved = await Outcome.Of("solve", scratch["day.xlsx"], "--iterations", "2000", "--out", scratch["plan.json"]);
        var verdict = await Outcome.Of("check", scratch["day.xlsx"], scratch["plan.json"]);

        Assert.Equal((0, 0, 0), (written.Code, solved.Code, verdict.Code));
        Assert.Matches("(?s)Rack oven .* Rolls .* Station Kiosk .* 05:45–06:15 .* EUR", solved.Output);
        Assert.DoesNotMatch("not read|ignored|repeated", solved.Error);
    }

    // The file is never edited: every later version must open it.
    [Fact]
    public async Task The_first_version_of_the_template_still_gives_its_plan()
    {
        var solved = await SolveAsync("template-1.xlsx");

        Assert.Matches("(?s)1002 Station Kiosk .* 05:45–06:15 .* optimal, cost 62.49 EUR", solved.Output);
    }

    private static Task<Outcome> SolveAsync(string line, params string[] more) => Outcome.OfCase("sheets", line, more);
}
