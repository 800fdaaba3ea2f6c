namespace Ipdsp.Cli.Tests;

/// <summary>Inputs on which a plan would be called optimal and not be so.</summary>
public sealed class ClaimTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    public async Task A_huge_fixed_cost_does_not_swallow_the_travel(string method)
    {
        var solved = await Outcome.Of(
            "solve", Outcome.Case("sheets/big-fixed-cost.csv"), "--capacity", "12", "--fixed-cost", "1e9", "--time-per-unit", "0",
            "--method", method, "--time-limit", "5min", "--json");

        Assert.Equal("optimal", solved.Json.GetProperty("status").GetString());
        Assert.Equal(2000000478.871353, solved.Json.GetProperty("cost").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("")]
    public async Task No_plan_takes_a_road_that_does_not_exist(string cell)
    {
        var roads = File.ReadAllText(Outcome.Case("sheets/matrix-no-road.csv"));
        var matrix = scratch.Write("roads.csv", roads.Replace("null", cell));
        string[] day =
            [Outcome.Case("sheets/no-road-orders.csv"), "--matrix", matrix, "--capacity", "10", "--time-per-unit", "0"];

        var one = await Outcome.Of(["solve", .. day, "--vehicles", "1", "--json"]);
        var any = await Outcome.Of(["solve", .. day, "--json"]);
        var check = await Outcome.Of(["check", day[0], scratch.Write("plan.sol", "Route #1: 1 2\n"), .. day[1..]]);

        Assert.Equal("infeasible", one.Json.GetProperty("status").GetString());
        Assert.Contains("The least fleet that would do is 2", one.Error);
        Assert.Equal(20, any.Json.GetProperty("cost").GetDouble());
        Assert.Contains("from \"A\" to \"B\", where there is no road", check.Output + check.Error);
    }

    [Theory]
    [InlineData("timeWindow", true)]
    [InlineData("due_date", true)]
    [InlineData("SHIFT", true)]
    [InlineData("readyTime", true)]
    [InlineData("maxTrips", true)]
    [InlineData("bestBefore", true)]
    [InlineData("requiredSkills", true)]
    [InlineData("addressLine1", false)]
    [InlineData("phone", false)]
    [InlineData("notes", false)]
    public async Task A_key_that_looks_like_a_rule_is_refused_by_name(string key, bool isRule)
    {
        var solved = await Outcome.Of("solve", scratch.Write("day.json", $$"""
            { "format": "ipdsp-instance/1", "vehicles": { "capacity": 1 }, "plant": { "x": 0, "y": 0 },
              "customers": [ { "id": "A", "x": 3, "y": 4, "demand": 1, "{{key}}": [1, 2] } ] }
            """));

        Assert.Equal(isRule ? 2 : 0, solved.Code);
        Assert.Contains(isRule ? $"$.customers[0].{key}: \"{key}\" seems to set" : $"\"{key}\" is not known", solved.Error);
    }

    [Fact]
    public async Task Without_the_native_library_auto_plans_and_says_why_it_has_no_proof()
    {
        // Only the top of the folder, and so not the runtimes folder in it.
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        using (var instance = File.Create(scratch["n10.json"]))
        {
            InstanceFile.Write(InstanceGenerator.Generate(10, 4.56, 1), instance);
        }

        async Task<Outcome> SolveAsync(int seconds, params string[] more)
        {
            using var tool = ToolProcess.Start(
                scratch.Folder, ["solve", "n10.json", "--time-limit", $"{seconds}", .. more], scratch["Ipdsp.Cli.dll"]);
            return await tool.FinishAsync();
        }

        // With no proof to end it, auto takes its whole limit. A busy machine may use up a short one before the proof's turn.
        var auto = await SolveAsync(1);
        for (var seconds = 4; seconds <= 64 && !(auto.Output + auto.Error).Contains("OR-Tools"); seconds *= 4)
        {
            auto = await SolveAsync(seconds);
        }

        var (exact, tight) = (await SolveAsync(60, "--method", "exact"), await SolveAsync(60, "--vehicles", "1"));

        Assert.Equal((0, 2, 3), (auto.Code, exact.Code, tight.Code));
        Assert.Contains("There is no proof, because OR-Tools' native library cannot be loaded.", auto.Output + auto.Error);
        Assert.Matches("\"exact\" cannot run, because .* Or use \"auto\"", exact.Error);
    }
}
