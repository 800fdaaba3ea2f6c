using System.Text.Json;

namespace Ipdsp.Cli.Tests;

/// <summary>
/// Two orders of 5 minutes each, 10 and 12 from the plant on one road, with 30 to unload. Apart they need a shelf life of
/// 5 + 12 = 17 and cost 244. Together they need 5 + 10 + 30 + 2 = 47 and cost 124.
/// </summary>
public sealed class SweepCommandTests
{
    private static readonly string[] Sweep =
        ["sweep", Outcome.Case("service-time-splits.json"), "--time-limit", "60", "--points", "4"];

    [Fact]
    public async Task Both_thresholds_are_found_and_proven()
    {
        var json = (await Outcome.Of([.. Sweep, "--json"])).Json;
        Assert.Equal((17, true), Threshold(json, "leastFeasible"));
        Assert.Equal((47, true), Threshold(json, "saturation"));
        Assert.Equal(
            ["17 optimal 244 2", "27 optimal 244 2", "37 optimal 244 2", "40 optimal 244 2", "47 optimal 124 1"], Points(json));
    }

    [Fact]
    public async Task A_small_fleet_raises_the_least_feasible_shelf_life()
    {
        var json = (await Outcome.Of([.. Sweep, "--vehicles", "1", "--json"])).Json;
        Assert.Equal((47, true), Threshold(json, "leastFeasible"));
        Assert.Equal(["40 infeasible  ", "47 optimal 124 1"], Points(json));
    }

    [Fact]
    public async Task A_heuristic_claims_no_proof()
    {
        var json = (await Outcome.Of([.. Sweep, "--vehicles", "1", "--method", "ga", "--param", "population=10", "--json"])).Json;
        Assert.Equal((47, false), Threshold(json, "leastFeasible"));
        Assert.Equal((47, false), Threshold(json, "saturation"));
        Assert.Equal(["40 no-solution  ", "47 feasible 124 1"], Points(json));
    }

    [Fact]
    public async Task A_range_is_printed_and_saved()
    {
        using var scratch = new Scratch();
        var swept =
            await Outcome.Of([.. Sweep, "--from", "0", "--to", "1h", "--out", scratch["a.csv"], "--out", scratch["a.svg"]]);
        Assert.Contains("The least feasible shelf life is 17 (proven)", swept.Output, StringComparison.Ordinal);
        Assert.Equal(
            "0,infeasible,, 17,optimal,244,2 20,optimal,244,2 40,optimal,244,2 47,optimal,124,1 60,optimal,124,1",
            string.Join(' ', File.ReadLines(scratch["a.csv"]).Skip(1)));
        Assert.Contains("<svg", File.ReadAllText(scratch["a.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_order_above_the_capacity_exits_3() =>
        Assert.Equal(3, (await Outcome.Of("sweep", Outcome.Case("order-above-capacity.json"))).Code);

    private static (double, bool) Threshold(JsonElement json, string key) =>
        (json.GetProperty(key).GetProperty("shelfLife").GetDouble(), json.GetProperty(key).GetProperty("proven").GetBoolean());

    private static IEnumerable<string> Points(JsonElement json) =>
        json.GetProperty("points").EnumerateArray().Select(
            point => string.Join(' ', point.EnumerateObject().Select(member => member.Value)));
}
