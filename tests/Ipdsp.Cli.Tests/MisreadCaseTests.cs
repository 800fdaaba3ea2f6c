using System.Text.RegularExpressions;

namespace Ipdsp.Cli.Tests;

/// <summary>Each sheet in tests/cases/misread can be read in a way that gives a wrong plan.</summary>
public sealed class MisreadCaseTests : IDisposable
{
    private const string Instant = "--time-per-unit 0";
    private const string Van = $"--capacity 20 {Instant}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData($"four-shops.csv --fleet vehicle-numbers.csv {Instant}", "cost 101, 3 vehicles")]
    [InlineData($"merged-shop.xlsx {Van}", "cost 30,")]
    [InlineData($"merged-window.xlsx {Van}", "cost 220, 2 vehicles")]
    [InlineData($"cancelled.csv {Van}", "cost 20,.*left out.*\"cancelled\": \"Cedar Inn\"")]
    [InlineData($"active-column.csv {Van}", "cost 20,.*left out.*\"no\": \"Cedar Inn\"")]
    [InlineData($"night-orders.csv --fleet night-vehicles.csv {Instant}", "cost 30,")]
    [InlineData($"stacked-headers.csv {Van}", "cost 220,")]
    [InlineData($"plain-headers.csv {Van}", "Alder Cafe .*cost 40,")]
    [InlineData($"three-shops.csv --matrix osrm-fallback.json {Van}", "cost 33.33.*no road from \"Birch Deli\" to \"Cedar Inn\"")]
    [InlineData($"orders-and-customers.xlsx {Van}", "^(?!.*Damson).*C2 Birch Deli +9 .*cost 220,")]
    [InlineData($"join-orders.csv --customers join-customers.csv {Van}", "^(?!.*Damson).*C2 Birch Deli +9 .*cost 220,")]
    [InlineData($"type-column.csv {Van}", "Birch Deli +0 .*Pick up 15.*cost 24.848858,.*--leave-out Type=pickup")]
    [InlineData("stray-cell.xlsx --sheet Orders --capacity 100", "cost 17.7")]
    public async Task These_are_planned_at_once(string line, string said)
    {
        var solved = await SolveAsync(line);

        Assert.Matches(new Regex(said, RegexOptions.Singleline), solved.Output + solved.Error);
        Assert.Equal(0, solved.Code);
    }

    [Theory]
    [InlineData($"three-shops.csv --matrix matrix-zero.csv {Van}", "\"Alder Cafe\" to \"Cedar Inn\".*--matrix-zero", 140)]
    [InlineData($"two-dates.csv {Van}", "\"Delivery date\".*2027-03-01.*2027-03-02.*--day", 20)]
    [InlineData($"ovens-as-vehicles.xlsx {Instant}", "\"Lorries\" and \"Ovens\".*--ignore", 32)]
    [InlineData($"vehicle-history.xlsx {Instant}", "\"Vehicles\" and \"Vehicle history\".*--ignore", 32)]
    [InlineData($"history-sheet.xlsx {Van}", "\"Orders\" and \"History\".*--sheet", 32)]
    [InlineData($"order-and-location.csv --matrix matrix-locations.csv --plant 0 {Van}", "\"Location\".*\"Order no\".*--column",
        62)]
    [InlineData($"unit-column.csv --capacity 1000 {Instant}", "\"Unit\".*--ignore", 24.848858)]
    [InlineData($"unknown-clock-headers.csv {Van}", "\"No sooner than\" and \"No later than\".*--column", 220)]
    [InlineData($"shop-closes.csv {Van}", "\"Deliver until\" and \"Shop closes\".*--column", 220)]
    [InlineData($"quantity-twice.csv {Van}", "#5.*#7", 40)]
    [InlineData($"quantity-twice.csv --column demand=Quantity {Van}", "#5 and #7", 40)]
    [InlineData($"van-column.csv {Van}", "\"Driver\".*--ignore.*\"Van\".*--ignore", 30)]
    public async Task These_are_asked_about_and_the_command_at_the_end_plans_them(string line, string asked, double cost)
    {
        var refused = await SolveAsync(line);
        var answered = await Outcome.Of([.. refused.MendedCommand, "--json"]);

        Assert.Equal((2, 0), (refused.Code, answered.Code));
        Assert.Matches(new Regex(asked, RegexOptions.Singleline), refused.Error);
        Assert.Equal(cost, answered.Json.GetProperty("cost").GetDouble(), 1e-5);
    }

    [Theory]
    [InlineData($"no-plant-row.csv --speed 30 {Van}", "LAT,LON")]
    [InlineData($"shop-as-plant.csv {Van}", "X,Y")]
    public async Task No_shop_is_taken_or_suggested_for_the_plant(string line, string blank)
    {
        var refused = await SolveAsync(line);

        Assert.Equal(2, refused.Code);
        Assert.Equal(["--plant", blank], refused.MendedCommand[^2..]);
        Assert.DoesNotMatch("--plant '|may be", refused.Error);
    }

    [Theory]
    [InlineData("leading-zeros.xlsx", "0007.*01234")]
    [InlineData("equal-lines.csv", "Rye; Spelt; Brioche.*24; 24; 8")]
    public async Task The_plan_shows_what_the_sheet_shows(string sheet, string row)
    {
        await SolveAsync($"{sheet} {Van}", "--out", scratch["plan.csv"]);

        Assert.Matches(row, File.ReadAllText(scratch["plan.csv"]));
    }

    private static Task<Outcome> SolveAsync(string line, params string[] more) => Outcome.OfCase("misread", line, more);
}
