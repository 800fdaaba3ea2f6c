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

    [Theory]
    [InlineData("A sweep does not model time windows (window)", "sweep")]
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
