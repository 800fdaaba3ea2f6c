using System.Text;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

public sealed class RunsCsvTests
{
    private const string Header = "instance,method,seed,time_limit,status,cost\n";

    private static readonly string Stored = File.ReadAllText(Fixture("runs-1.csv"));

    private static IReadOnlyList<RunRow> Read(byte[] content) => RunsCsv.Read(new MemoryStream(content), "runs.csv");

    private static IReadOnlyList<RunRow> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    [Fact]
    public void A_stored_table_opens_and_is_written_the_same_again()
    {
        var rows = Read(Stored);

        Assert.Equal(
            [("Café", RunStatus.Optimal, 322.5), ("=1+1", RunStatus.Failed, null)],
            rows.Select(row => (row.Instance.Name, row.Status, row.Cost)));
        Assert.All(
            Stored.Split('\n').Zip(Text(output => ResultCsv.WriteRuns(rows, output)).Split('\n')),
            lines => Assert.StartsWith(lines.First, lines.Second, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@x", "'@x")]
    [InlineData("'=x", "''=x")]
    [InlineData("'tis", "'tis")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("50% & _x_", "50% & _x_")]
    public void A_name_stays_text_in_a_spreadsheet_and_reads_back(string name, string cell)
    {
        var text = Text(output => ResultCsv.WriteRuns([new RunRow(Instance(name), name, 1, 10, RunStatus.NoSolution)], output));

        Assert.Contains($"\n{cell},5,1.55,{cell},1,10,no-solution,", text, StringComparison.Ordinal);
        Assert.Equal(name, Read(text).Single().Method);
    }

    [Fact]
    public void In_a_stored_table_the_plans_of_failed_and_late_runs_are_kept_but_not_counted()
    {
        var rows = Read("""
            instance,method,seed,time_limit,status,cost,seconds_to_best,halfway_cost
            a,failed,1,1,failed,60,0.1,60
            a,late,1,1,feasible,60,13,
            a,both,1,1,feasible,60,13,120
            a,prompt,1,1,feasible,120,1.1,
            """);

        Assert.Equal(
            [
                (RunStatus.Failed, null, 60), (RunStatus.NoSolution, null, 60), (RunStatus.Feasible, 120, 60),
                (RunStatus.Feasible, 120, null),
            ],
            rows.Select(row => (row.Status, row.Cost, row.UncountedCost)));
        Assert.Equal(rows, Read(Text(output => ResultCsv.WriteRuns(rows, output))));
    }

    [Fact]
    public void A_stored_table_without_halfway_bounds_had_its_bounds_in_time() => Assert.Equal(
        [90, null],
        Read("instance,method,seed,time_limit,status,cost,lower_bound\na,m,1,1,feasible,99,90\nb,m,1,1,failed,,90")
            .Select(row => row.HalfwayBound));

    [Fact]
    public void A_table_that_a_spreadsheet_saved_again_opens()
    {
        const string Saved = "Instance;Method;Seed;Time_Limit;Status;Cost\r\n;;;;;\r\nCafé; ga; 1;0,5;Feasible;322,5\r\n";

        var row = Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Saved)]).Single();

        Assert.Equal(("Café", "ga", 0.5, 322.5), (row.Instance.Name, row.Method, row.TimeLimit, row.Cost));
    }

    [Theory]
    [InlineData("", "runs.csv has no column \"instance\"")]
    [InlineData(Header + "a,ga,1,10,optimal,much", "runs.csv, line 2: cost must be a number, but is \"much\".")]
    [InlineData(Header + "a,ga,1,10,optimul,1", "Did you mean \"optimal\"?")]
    [InlineData(Header + "a,ga,1,10", "line 2: there is no status")]
    [InlineData(Header + "a,ga,1,10,optimal,1\na,ga,1,10,optimal,1", "line 3: this instance, method, seed and time limit")]
    public void A_fault_is_named_by_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_mutated_table_is_compared_or_refused() =>
        Mutations.AssertHandled(Stored, content => Comparison.Of(Read(Stored), Read(content)).ToText());
}
