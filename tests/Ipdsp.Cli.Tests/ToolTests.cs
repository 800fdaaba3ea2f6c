namespace Ipdsp.Cli.Tests;

public sealed class ToolTests
{
    [Fact]
    public async Task Every_command_has_examples_that_parse()
    {
        foreach (var command in Tool.Create().Subcommands)
        {
            var help = await Outcome.Of(command.Name, "--help");
            Assert.Equal(0, help.Code);
            Assert.Matches($@"Examples:\s+ipdsp {command.Name}", help.Output);
            Assert.All(
                Assert.IsAssignableFrom<ToolCommand>(command).Examples,
                example => Assert.Empty(Tool.Create().Parse(example["ipdsp ".Length..].Split(" > ")[0]).Errors));
        }
    }

    [Fact]
    public async Task The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", (await Outcome.Of("--version")).Output);

    [Theory]
    [InlineData("slove", "Did you mean \"solve\"?")]
    [InlineData("solve", "Required argument missing")]
    [InlineData("solve missing.json", "missing.json: There is no such file.")]
    [InlineData("solve --time-limt 5 a.json", "Did you mean \"--time-limit\"?")]
    [InlineData("solve a.json --time-limit 0", "--time-limit must be")]
    [InlineData("solve a.json --time-limit NaN", "--time-limit must be")]
    [InlineData("solve a.json --shelf-life soon", "--shelf-life must be a duration")]
    [InlineData("solve a.json --capacity -1", "--capacity must be")]
    [InlineData("solve a.json --start-at 25:00", "--start-at must be")]
    [InlineData("solve a.json --method gaa", "Did you mean \"ga\"?")]
    [InlineData("solve a.json --method ga --param populaton=5", "Did you mean \"population\"?")]
    [InlineData("solve a.json --param 5", "NAME=VALUE")]
    [InlineData("generate --customers 10001 --nsl 2 --seed 1", "10,000")]
    [InlineData("generate --seed 5 --nsl 2", "--customers")]
    [InlineData("nsl --shelf-life 5", "--travel-time")]
    [InlineData("sweep a.json --from 9 --to 3", "--from must not be above")]
    public async Task Bad_input_exits_2_and_says_why(string line, string message)
    {
        var outcome = await Outcome.Of(line.Split(' '));
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plan_that_breaks_a_rule_exits_1()
    {
        using var scratch = new Scratch();
        var verdict =
            await Outcome.Of(["check", .. Outcome.Orders, scratch.Write("plan.sol", "Route #1: 1 2 3 4 5 6 7"), "--json"]);
        Assert.Equal((1, false), (verdict.Code, verdict.Json.GetProperty("valid").GetBoolean()));
        Assert.Contains(
            "Route 1 carries 290, but the capacity is 150.",
            verdict.Json.GetProperty("faults").EnumerateArray().Select(fault => $"{fault}"));
    }

    [Fact]
    public async Task A_generated_instance_has_a_matrix_only_while_it_is_small()
    {
        var small = await Outcome.Of("generate", "--customers", "30", "--nsl", "1.55", "--seed", "781");
        Assert.Equal(
            ("n30-nsl1.55-seed781", 31),
            ($"{small.Json.GetProperty("name")}", small.Json.GetProperty("travelTimes").GetArrayLength()));
        Assert.Contains("moved 1 of 30", small.Error, StringComparison.Ordinal);
        var large = await Outcome.Of("generate", "--customers", "10000", "--nsl", "1.55", "--seed", "1", "--as-drawn");
        Assert.Equal(("down", ""), ($"{large.Json.GetProperty("travelTimes").GetProperty("rounding")}", large.Error));
    }
}
