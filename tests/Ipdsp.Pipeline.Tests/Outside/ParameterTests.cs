using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class ParameterTests : SolverSandbox
{
    private const string Entry = """
        "command": ["sh", "tuned.sh", "{instance}", "{plan}", "--heat={heat}", "{mode}", "{speed}", "${heat} {own} {2}"],
        "parameters": { "mode": ["plain", "a b; $(c)"], "speed": 3 }
        """;

    [SkippableFact]
    public async Task A_grid_reaches_the_program_as_arguments_and_a_failure_shows_its_cause()
    {
        WriteSolvers(("tuned",
            $"printf '%s|' \"$3\" \"$4\" \"$5\" \"$6\" > \"$2.log\"; {Best}; [ $3 = --heat=1 ] || {{ echo too hot; exit 3; }}"));
        Write("a.json", Instance);
        Write("study.json", """
            { "instances": [{ "files": "a.json" }], "timeLimits": 60,
              "methods": [{ "name": "tuned", "parameters": { "mode": "a b; $(c)" }, "grid": { "heat": [1, 2.5] } }] }
            """);
        var storage = await NewStorageAsync();
        Settings["IPDSP_SOLVERS"] = WriteList(Entry);
        var pipeline = Connect(storage);
        await ExitsAsync(0, "submit", "./study.json", "--storage", storage);
        await pipeline.Storage.Submissions.ChangeAsync("study", latest => latest! with { Hub = "Test" }, None);
        await pipeline.Plan.RunAsync(new("study", 1), None);

        // Only the second run has ended, so the experiment is under way.
        await pipeline.Solve.RunAsync(new(new("study", 1), 1), None);
        var status = await ExitsAsync(0, "status", "--storage", storage);
        await ExitsAsync(0, "download", "study", "--runs", "--out", "./out", "--storage", storage);

        Assert.Matches("running, 1 of 2 runs done, 1 failed\n  tuned-heat=2.5 failed on a, seed 1: .*too hot", status.Output);
        Assert.Equal(
            "--heat=2.5|a b; $(c)|3|${heat} {own} {2}|",
            File.ReadAllText(PathOf("out", "runs", "a", "tuned-heat=2.5-seed1", "logs", "plan.json.log")));
    }

    [Theory]
    [InlineData("heat", "1; reboot")]
    [InlineData("mode", "evil.sh")]
    public void A_stored_plan_cannot_pass_what_the_list_does_not_allow(string name, string value)
    {
        var solver = SolverList.Read(WriteList(Entry)).Single();
        var values = new Dictionary<string, string> { [name] = value };

        Assert.Contains(
            "does not allow", Assert.Throws<InputException>(() => solver.Arguments("i", "p", 1, 1, values).ToList()).Message);
    }

    [Theory]
    [InlineData("\"speed\": 3", "\"pace\": 3", "parameters.pace: The command has no placeholder {pace}.")]
    [InlineData("\"speed\": 3", "\"speed\": \"fast\"", "parameters.speed: This must be a number, true, false, or a list")]
    [InlineData("\"speed\": 3", "\"speed\": []", "parameters.speed: This must be a number, true, false, or a list")]
    [InlineData("\"speed\": 3", "\"plan\": 3", "parameters.plan: Ipdsp fills this placeholder itself.")]
    public void A_faulty_parameter_of_the_list_is_refused(string good, string bad, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() =>
            SolverList.Read(WriteList(Entry.Replace(good, bad, StringComparison.Ordinal)))).Message);

    [SkippableFact]
    public void A_file_that_a_word_names_is_part_of_the_solver()
    {
        WriteSolvers(("tuned", Best));
        var solver =
            SolverList.Read(WriteList(""" "command": ["sh", "{script}.sh"], "parameters": { "script": ["tuned"] }""")).Single();
        var before = solver.Fingerprint();

        Write("solvers/tuned.sh", Dear);

        Assert.False(solver.HasCodeOf(before));
    }

    private string WriteList(string entry) => Write("solvers/list.json", $$"""{ "solvers": { "tuned": { {{entry}} } } }""");
}
