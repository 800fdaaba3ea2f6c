namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class MisbehaviourTests : SolverSandbox
{
    private static readonly (string Name, string Script)[] Solvers =
    [
        ("hanging", $"{Dear}\nexec sleep 600"),
        ("quitting", $"{Best}\nexit 3"),
        ("honest", $"echo \"$@\" > arguments\n{Dear}\nsleep 0.3\n{Best}"),
        ("vrp", """grep -q '^3 0 40$' "$1" && printf 'Route #1: 2 1\nCost 120' > "$2" """),
        ("lying", """echo '{ "status": "optimal", "cost": 160, "routes": [["A"]] }' > "$2" """),
        ("boasting", """echo '{ "status": "optimal", "cost": 1, "lowerBound": 340, "routes": [["A"], ["B"]] }' > "$2" """),
        ("denying", """echo '{ "status": "infeasible" }' > "$2" """),
        ("crashing", "echo 'Out of range' >&2; kill -SEGV $$"),
        ("flooding", "exec yes"),
        ("filling", """head -c 40000000 /dev/zero > "$2"; exec sleep 600"""),
        ("halving", """echo '{ "routes": [["A", ' > "$2" """),
        ("silent", "cat; echo 'No licence'"),
        ("hogging", "head -c 900000000 /dev/zero | tail | sleep 600"),
        ("linking", """echo '{ "routes": [["A", "B"]] }' > "$2.real"; ln -s "$2.real" "$2" """),
        ("tidying", $"{Best}\ntrap '' TERM; kill 0"),
        ("stalling", """
            echo '{ "routes": [{ "departure": 1e300, "stops": [
              { "id": "A", "productionStart": 1e300, "arrival": 1e300, "age": 30 },
              { "id": "B", "productionStart": 1e300, "arrival": 1e300, "age": 80 }] }] }' > "$2"
            """),
        ("parenting", $"{Children}\n{Best}"),
    ];

    [SkippableFact]
    public async Task Whatever_a_program_does_costs_one_run_with_the_cause_in_its_row()
    {
        (Settings["IPDSP_RUN_MEMORY_MB"], Settings["IPDSP_OVERRUN_SECONDS"]) = ("250", "10");
        Settings["IPDSP_STORAGE"] = await NewStorageAsync();
        var list = WriteSolvers(Solvers);
        WriteStudy(2.5, [.. Solvers.Select(solver => solver.Name)]);

        var run = await ExitsAsync(1, "run", "./study.json", "--out", "./out", "--solvers", list);

        var rows = Rows();
        void AssertRow(string method, RunStatus status, double? cost, string message)
        {
            Assert.Matches(message, rows[method].Message ?? "");
            Assert.Equal((status, cost, null), (rows[method].Status, rows[method].Cost, rows[method].LowerBound));
        }

        AssertRow("honest", RunStatus.Feasible, 220, "^$");
        AssertRow("parenting", RunStatus.Feasible, 220, "^$");
        AssertRow("linking", RunStatus.Feasible, 220, "^$");
        AssertRow("tidying", RunStatus.Feasible, 220, "^$");
        AssertRow("stalling", RunStatus.Failed, null, "its times cannot be checked");
        AssertRow("vrp", RunStatus.Feasible, 220, "states a cost of 120, but its plan costs 220");
        AssertRow("lying", RunStatus.Failed, null, "breaks a rule. \"B\" is not visited");
        AssertRow("boasting", RunStatus.Feasible, 340, "claims that its last plan is optimal.*bound of 340.*states a cost of 1,");
        AssertRow("denying", RunStatus.NoSolution, null, "claims that no plan exists");
        AssertRow("hanging", RunStatus.Failed, null, "hung: it was killed 10 s after its time limit");
        AssertRow("crashing", RunStatus.Failed, null, "crashed with exit code 139. Out of range");
        AssertRow("flooding", RunStatus.Failed, null, "flooded its output");
        AssertRow("filling", RunStatus.Failed, null, "plan file is over 32 MB");
        AssertRow("halving", RunStatus.Failed, null, "plan file cannot be read. plan.json");
        AssertRow("silent", RunStatus.NoSolution, null, "wrote no plan. No licence");
        AssertRow("hogging", RunStatus.Failed, null, "memory cap of 250 MB");
        AssertRow("quitting", RunStatus.Failed, null, "exit code 3");
        Assert.Equal((340, 220), (rows["hanging"].UncountedCost, rows["quitting"].UncountedCost));
        Assert.Equal(2, rows["crashing"].Provenance!.Attempt);
        Assert.Equal((RunStatus.Optimal, 340), (rows["boasting"].ClaimedStatus, rows["boasting"].ClaimedBound));
        Assert.Contains("boasting in 1 run; denying in 1 run", run.Output, StringComparison.Ordinal);
        await AssertAllEndedAsync();

        // The instance's name reaches the tables and its plan's file, and no command.
        Assert.Matches(@"^/\S+/instance\.json /\S+/plan\.json 2\.5 1$", File.ReadAllText(PathOf("solvers", "arguments")));
        Assert.Equal("a b;$(c)", rows["honest"].Instance.Name);
        var plan = PlanFile.Read(PathOf("out", "plans", "a b;$(c).json"));
        Assert.Equal((PlanStatus.Feasible, 220, null, "honest"), (plan.Status, plan.Cost, plan.LowerBound, plan.Method));
    }

    [SkippableFact]
    public async Task Solve_takes_an_outside_solver_and_says_why_one_failed()
    {
        Settings["IPDSP_SOLVERS"] = Path.GetRelativePath(Folder, WriteSolvers(Solvers));
        Write("a.json", Instance);
        ChildProcess Solve(string method, params string[] more) => Ipdsp(["solve", "a.json", "--method", method, .. more]);

        await Solve("honest", "--out", "plan.json").ExitsAsync(0);
        var (lying, denying, tuned) = (Solve("lying"), Solve("denying"), Solve("honest", "--param", "a=1"));
        var perishable = Solve("vrp", "--shelf-life", "90");

        Assert.True(PlanChecker.Check(InstanceFile.Read(PathOf("a.json")), PlanFile.Read(PathOf("plan.json"))) is
        { IsValid: true, Cost: 220 });
        Assert.Contains("\"B\" is not visited", (await lying.ExitsAsync(1)).Error, StringComparison.Ordinal);
        Assert.Contains("It claims that no plan exists", (await denying.ExitsAsync(4)).Output, StringComparison.Ordinal);
        Assert.Contains("has no parameter \"a\"", (await tuned.ExitsAsync(2)).Error, StringComparison.Ordinal);
        Assert.Contains("cannot state a shelf life", (await perishable.ExitsAsync(2)).Error, StringComparison.Ordinal);
    }
}
