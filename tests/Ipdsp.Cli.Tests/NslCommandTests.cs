namespace Ipdsp.Cli.Tests;

public sealed class NslCommandTests
{
    // Rows of the paper's Table 3, and its own third level.
    [Theory]
    [InlineData("112.5", "39", "37.5", 1.47, "short")]
    [InlineData("187.5", "39", "37.5", 2.45, "long")]
    [InlineData("96.92", "69.80", "0", 1.39, "short")]
    [InlineData("241.53", "69.80", "0", 3.46, "long")]
    [InlineData("2", "1", "0", 2, "short")]
    [InlineData("8", "1", "0", 8, "long")]
    [InlineData("10h", "40", "20", 10, "very long")]
    public async Task Mean_times_are_normalised_and_classified(
        string life, string travel, string processing, double nsl, string word)
    {
        string[] args = ["nsl", "--shelf-life", life, "--travel-time", travel, "--processing-time", processing, "--json"];
        var json = (await Outcome.Of(args)).Json;
        Assert.Equal(nsl, json.GetProperty("nsl").GetDouble(), 2);
        Assert.Equal(word, json.GetProperty("class").GetString());
    }

    [Fact]
    public async Task The_table_ends_in_the_papers_means() =>
        Assert.Matches(@"Mean +1\.55 +4\.56", (await Outcome.Of("nsl", "--table")).Output);

    // Shelf life 40, travel times 10 and 12, processing 5 each.
    [Fact]
    public async Task An_instance_is_measured_by_both_equations()
    {
        var output = (await Outcome.Of("nsl", Outcome.Case("service-time-splits.json"))).Output;
        Assert.Matches(@"Equation 29.*: +2\.5\s+Equation 28.*: +3\.6364", output);
    }
}
