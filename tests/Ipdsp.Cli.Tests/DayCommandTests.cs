namespace Ipdsp.Cli.Tests;

public sealed class DayCommandTests : IDisposable
{
    private static readonly string[] Brief = ["--iterations", "500", "--time-limit", "5min"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.sol")]
    public async Task A_generated_day_is_planned_and_its_saved_plan_passes_the_check(string name)
    {
        var day = scratch.Write("day.json", (await Outcome.Of("generate", "--trade", "meals", "--customers", "15")).Output);

        var solved = await Outcome.Of(["solve", day, .. Brief, "--json", "--out", scratch[name]]);
        var verdict = await Outcome.Of("check", day, scratch[name], "--json");

        Assert.Equal((0, 0, "ipdsp-plan/2"), (solved.Code, verdict.Code, solved.Json.GetProperty("format").GetString()));
        Assert.Equal(solved.Json.GetProperty("cost").GetDouble(), verdict.Json.GetProperty("cost").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task The_value_of_integration_is_shown_beside_the_plan_and_keeps_out_of_its_JSON()
    {
        // A and B lie side by side, for 22 together or 42 apart. Soonest due first makes C between them, so that one is stale.
        var day = scratch.Write("day.json", """
            { "shelfLife": 31, "vehicles": { "capacity": 3 }, "plant": { "x": 0, "y": 0 }, "customers": [
              { "id": "A", "x": 10, "y": 0, "demand": 1, "processingTime": 10 },
              { "id": "B", "x": 11, "y": 0, "demand": 1, "processingTime": 10 },
              { "id": "C", "x": -10.5, "y": 0, "demand": 1, "processingTime": 10 } ] }
            """);

        var solved = await Outcome.Of(["solve", day, .. Brief, "--value-of-integration", "--json"]);

        Assert.Equal((0, 43), (solved.Code, solved.Json.GetProperty("cost").GetDouble()));
        Assert.Contains("produce-first: cost 63, 3 vehicles. Planning together saves 31.75%.", solved.Error);
        Assert.Contains("route-first: cost 43, 2 vehicles. Planning together saves nothing.", solved.Error);
    }

    [Fact]
    public async Task A_second_trip_saves_vans_and_a_flag_at_its_default_changes_nothing()
    {
        var once = await Outcome.Of(["solve", .. Outcome.Orders, "--trips", "1", "--lines", "1", "--json"]);
        var again = await Outcome.Of(["solve", .. Outcome.Orders, "--trips", "any", "--time-limit", "5min"]);

        // The routes stay, at 239.950515 less two of the three vehicles.
        Assert.Equal("ipdsp-plan/1", once.Json.GetProperty("format").GetString());
        Assert.Contains("cost 139.950515, 1 vehicle, 3 trips", again.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_day_without_a_plan_exits_3_and_its_page_shows_the_plan_that_leaves_an_order_out()
    {
        var solved = await Outcome.Of(
            "solve", Outcome.Case("days/line-binds.json"), "--time-limit", "5min", "--out", scratch["plan.html"]);

        Assert.Equal(3, solved.Code);
        Assert.Contains("The lines: 1 more line would do.", solved.Output + solved.Error, StringComparison.Ordinal);
        Assert.Contains("had to be served", File.ReadAllText(scratch["plan.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_whole_plan_that_is_found_while_explaining_is_the_plan()
    {
        var solved = await Outcome.Of(
            "solve", Outcome.Case("misread/tight-day.csv"), "--capacity", "100", "--vehicles", "11", "--lines", "2",
            "--time-per-unit", "0", "--time-limit", "6", "--threads", "1", "--iterations", "10", "--json");

        Assert.Equal((0, 0), (solved.Code, solved.Json.GetProperty("skipped").GetArrayLength()));
        Assert.False(solved.Json.TryGetProperty("fallback", out _));
    }

    // With iterations, "auto" tries no proof.
    [Theory]
    [InlineData("search")]
    [InlineData("auto")]
    public async Task Six_orders_get_the_van_that_they_pay_for_only_together(string method)
    {
        var solved = await Outcome.Of([
            "solve", Outcome.Case("misread/worth-a-van.csv"), "--capacity", "30", "--fixed-cost", "150", "--skip-cost", "40",
            "--time-per-unit", "0", "--method", method, .. Brief, "--json"]);

        Assert.Equal(2 * (150 + 60), solved.Json.GetProperty("cost").GetDouble());
    }

    [Theory]
    [InlineData("has no limit on its slots to vary", "sweep", "--vary", "slots")]
    [InlineData("not defined for a day with a shelf life per order", "nsl")]
    [InlineData("\"milp\" does not model time windows (window)", "solve", "--method", "milp")]
    [InlineData("--trips", "solve", "--trips", "0")]
    [InlineData("--lines", "solve", "--lines", "101")]
    [InlineData("makespan cannot go together with a skip cost", "solve", "--objective", "makespan", "--skip-cost", "5")]
    public async Task What_does_not_fit_a_day_is_refused_by_name(string message, string command, params string[] flags)
    {
        var refused = await Outcome.Of([command, Outcome.Case("days/made-between.json"), .. flags]);

        Assert.Equal(2, refused.Code);
        Assert.Contains(message, refused.Error, StringComparison.Ordinal);
    }
}
