using Ipdsp.Pipeline.Control;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class SolverListTests : SolverSandbox
{
    [SkippableFact]
    public async Task A_manifest_starts_only_what_its_host_lists_and_sets_no_argument()
    {
        var unlisted = Write("theirs/list.json", """{ "solvers": { "theirs": { "command": ["sh", "-c", "touch ../ran"] } } }""");
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("listed", "touch ../ran"));
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        await pipeline.Storage.Instances.DropAsync("a.json", Instance);
        (string Method, string Fault)[] attempts =
        [
            ("\"/bin/sh\"", "There is no method"),
            ("""{ "name": "listed", "command": ["sh"] }""", "command: There is no such key"),
            ("""{ "name": "listed", "parameters": { "seed": "1; touch ran" } }""", "has no parameter \"seed\""),
            ("""{ "name": "listed", "iterations": 5 }""", "only the parameters of its command"),
            ("""{ "name": "listed", "timeLimits": "1 -x" }""", "must be a number of seconds"),
        ];
        foreach (var (index, (method, _)) in attempts.Index())
        {
            await pipeline.Storage.Manifests.DropAsync(
                $"m{index}.json", $$"""{ "instances": [{ "files": "a.json" }], "methods": [{{method}}], "timeLimits": 1 }""");
        }

        // The submitter's own list counts for nothing on the host.
        using var study = await LocalExperiment.ReadAsync(
            WriteStudy(1, "theirs"), _ => { }, None, () => Task.FromResult(Runners.HostSolvers.Describe(unlisted)));
        await study.SubmitAsync(pipeline.Storage, _ => Task.FromResult(false), None);
        await pipeline.Intake.PollAsync(host, None);

        foreach (var (name, fault) in attempts.Select((each, index) => ($"m{index}", each.Fault)).Append(("study", "no method")))
        {
            var status = await pipeline.FinishedAsync(name);
            Assert.Equal(ExperimentState.Refused, status.State);
            Assert.Contains(fault, string.Concat(status.Faults), StringComparison.Ordinal);
        }

        Assert.False(File.Exists(PathOf("ran")));
    }

    [SkippableFact]
    public async Task A_solver_that_changes_under_an_experiment_is_not_run_under_its_old_key()
    {
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("mine", Dear));
        var pipeline = Connect(await NewStorageAsync());
        await pipeline.Storage.CreateContainersAsync(None);
        await pipeline.Storage.Instances.DropAsync("data/a.json", Instance);
        await pipeline.Storage.Manifests.DropAsync("study.json", File.ReadAllText(WriteStudy(1, "mine")));
        var id = (await pipeline.Storage.Submissions.ChangeAsync("study", latest => latest! with { Hub = "Test" }, None))!.Id;
        await pipeline.Plan.RunAsync(id, None);

        Write("solvers/mine.sh", Best);
        await pipeline.Solve.RunAsync(new(id, 0), None);
        await pipeline.Aggregate.RunAsync(id, None);

        Assert.Contains("has changed since", (await pipeline.RowsAsync("study")).Single().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "Search": { "command": ["a"] } """, "$.solvers.Search: This is the name of one of Ipdsp's own")]
    [InlineData(
        """ "a": { "command": "./a {plan}" } """, "$.solvers.a.command: This must be a list that starts with the program")]
    [InlineData(""" "a": { "command": ["{instance}"] } """, "must be a list that starts with the program")]
    [InlineData(
        """ "a": { "command": ["a", "-t={second}"] } """, "command[1]: There is no field {second}. Did you mean {seconds}?")]
    [InlineData(""" "a": { "command": ["a"], "reads": "tsplib" } """, "$.solvers.a.reads")]
    [InlineData(""" "a": { "command": ["a"], "write": "sol" } """, "Did you mean \"writes\"?")]
    public void A_faulty_list_is_refused_by_its_place(string entry, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => SolverList.Read(Write("list.json", $$"""{ "solvers": { {{entry}} } }"""))).Message,
        StringComparison.Ordinal);

    [SkippableFact]
    public async Task The_example_solver_plans_as_its_page_says()
    {
        Skip.If(Programs.Find("python3") is null, "python3 is not on the PATH.");
        Settings["IPDSP_RUNNER"] = null;

        var solved = await Ipdsp(
            "solve", Repository.PathOf("examples", "instance.json"), "--time-limit", "1", "--method", "savings",
            "--solvers", Repository.PathOf("examples", "outside", "solvers.json")).ExitsAsync(0);

        Assert.Matches(@"feasible, cost \d+.*\(savings, ", solved.Output);
    }
}
