namespace Ipdsp.Cli.Tests;

public sealed class CompareCommandTests
{
    private const string Header = "instance,method,seed,time_limit,status,cost,seconds\n";

    [Theory]
    [InlineData("monday,lbbd,1,30,optimal,322,0.7", 0, "No regression: 0 worse and 0 better")]
    [InlineData("monday,lbbd,1,30,feasible,322,30", 1, "lbbd on monday at 30 s: lost proof")]
    [InlineData("tuesday,lbbd,1,30,optimal,322,0.5", 2, "no finished run of the same method, instance and time limit")]
    public async Task The_exit_code_says_whether_anything_got_worse(string row, int code, string says)
    {
        using var scratch = new Scratch();
        scratch.Write("runs.csv", Header + "monday,lbbd,1,30,optimal,322,0.5");

        var outcome = await Outcome.Of("compare", scratch.Folder, scratch.Write("new.csv", Header + row));

        Assert.Equal(code, outcome.Code);
        Assert.Contains(says, code == 2 ? outcome.Error : outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_without_results_is_bad_input()
    {
        using var scratch = new Scratch();

        var outcome = await Outcome.Of("compare", scratch.Folder, scratch.Folder);

        Assert.Equal((2, $"{scratch["runs.csv"]}: There is no such file."), (outcome.Code, outcome.Error.Trim()));
    }
}
