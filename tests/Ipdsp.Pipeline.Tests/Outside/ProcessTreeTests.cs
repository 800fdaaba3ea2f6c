namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class ProcessTreeTests : SolverSandbox
{
    private const string Held = $"[ ! -e released ] || {{ {Best}; exit; }}\n{Children}\nexec sleep 600";

    [SkippableFact]
    public async Task A_killed_host_leaves_no_process_and_resumes_and_a_rebuilt_solver_runs_again()
    {
        var counted = $"echo >> starts\n{Dear}";
        string[] command =
            ["run", "./study.json", "--out", "./out", "--cores", "1", "--solvers", WriteSolvers(("a", counted), ("b", Held))];
        Settings["IPDSP_QUEUED_RUNS"] = "1";
        WriteStudy(600, "a", "b");
        var first = Ipdsp(command);
        await Eventually.HoldsAsync(() => File.Exists(PathOf("solvers", "instance-path")));

        first.Kill();
        await AssertAllEndedAsync();

        Write("solvers/released", "");
        await ExitsAsync(0, command);
        Assert.Equal((340, 220, 1), (Rows()["a"].Cost, Rows()["b"].Cost, File.ReadAllLines(PathOf("solvers", "starts")).Length));

        Write("solvers/a.sh", Best);
        await ExitsAsync(0, command);
        Assert.Equal((220, 2), (Rows()["a"].Cost, Rows()["b"].Provenance!.Attempt));
    }

    [SkippableFact]
    public async Task Submit_learns_the_names_from_the_host_and_cancel_ends_every_process()
    {
        var serve = Ipdsp("serve", "--solvers", WriteSolvers(("held", Held)));
        await Eventually.HoldsAsync(() => serve.Error.Contains("Watching", StringComparison.Ordinal));

        await ExitsAsync(0, "submit", WriteStudy(600, "held"), "--storage", "./results");
        await Eventually.HoldsAsync(() => File.Exists(PathOf("solvers", "instance-path")));
        await ExitsAsync(0, "cancel", "study", "--storage", "./results");

        await AssertAllEndedAsync();
    }

    [SkippableFact]
    public async Task A_program_that_kills_its_runner_does_not_outlive_it()
    {
        var script = $"sleep 600 &\necho $! >> pids; echo $$ >> pids; echo \"$1\" > instance-path\nkill -KILL $PPID\nwait";
        var list = WriteSolvers(("killer", script));

        await Ipdsp("solve", Write("a.json", Instance), "--method", "killer", "--solvers", list).ExitsAsync(1);

        await AssertAllEndedAsync();
    }
}
