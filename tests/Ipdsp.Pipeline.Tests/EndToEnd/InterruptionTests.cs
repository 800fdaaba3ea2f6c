using System.Diagnostics;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class InterruptionTests : Sandbox
{
    private static readonly string[] Instances = ["early", "held", "late"];
    private static readonly string[] Command = ["run", "./study.json", "--out", "./out"];

    [Fact]
    public async Task A_killed_run_leaves_no_process_and_resumes_without_solving_again()
    {
        var first = await HalfwayAsync(Ipdsp);
        var second = await ExitsAsync(2, Command);
        Assert.Contains("is in use by another ipdsp", second.Error, StringComparison.Ordinal);
        var emulator = EmulatorPids().Single();

        first.Kill();
        await Eventually.HoldsAsync(() => !Journal.AnyRunnerLives);

        var rows = await ResumeAsync();
        Assert.False(Journal.Lives(emulator));
        Assert.Equal(Cores, rows.Count(row => row.Provenance!.Attempt == 2));
    }

    [SkippableFact]
    public async Task Ctrl_C_leaves_partial_tables_and_the_same_command_resumes()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The test starts a process group with Linux's setsid.");

        // As in a terminal: the signal is not ignored, and goes to every process of the command.
        var first = await HalfwayAsync(arguments => Start(["setsid", "env", "--default-signal=INT", Dotnet, Tool, .. arguments]));
        await Start("bash", "-c", $"kill -INT -- -{first.Id}").ExitsAsync(0);
        await first.ExitsAsync(1);

        Assert.False(Journal.AnyRunnerLives);
        Assert.Equal(3, Rows().Count(row => row.IsFinished));
        Assert.Contains("partial", File.ReadAllText(PathOf("out", "status-table.csv")), StringComparison.Ordinal);
        Assert.All(await ResumeAsync(), row => Assert.Equal(1, row.Provenance!.Attempt));
    }

    [Fact]
    public async Task The_death_of_the_emulator_ends_the_run_with_a_message_and_it_resumes()
    {
        var first = await HalfwayAsync(Ipdsp);
        using (var emulator = Process.GetProcessById(EmulatorPids().Single()))
        {
            emulator.Kill();
        }

        Assert.Contains("The storage emulator has stopped", (await first.ExitsAsync(1)).Error, StringComparison.Ordinal);
        Journal.Release();
        await ExitsAsync(0, Command);
        Rows().AssertEachRunOnce(Instances, 3);
    }

    [SkippableFact]
    public async Task A_disk_that_fills_ends_the_run_with_a_message_and_loses_no_finished_run()
    {
        Skip.If(Programs.Find("unshare") is null, "The test mounts a small disk of its own with Linux's unshare.");
        WriteManifest("study", Instances, repetitions: 3);
        const string Script = """
            mkdir out && mount -t tmpfs -o size=8m tmpfs out || exit
            echo mounted
            "$@" & until [ -e fill ]; do sleep 0.1; done
            cat /dev/zero > out/filler; touch journal/released
            wait $!; echo "ended with $?"
            rm out/filler; "$@"
            """;
        var runs = Start(["sh", "-c", "unshare -rm sh -c \"$@\" || echo failed", "-", Script, "-", Dotnet, Tool, .. Command]);
        await Eventually.HoldsAsync(() => runs.Output.Length > 0);
        Skip.IfNot(runs.Output.StartsWith("mounted", StringComparison.Ordinal), "No disk can be mounted here.");
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);

        Write("fill", "");
        await runs.ExitsAsync(0);

        Assert.Contains("ended with 5", runs.Output, StringComparison.Ordinal);
        Assert.Matches("the disk is full(?s:.*)9 of 9 runs done", runs.Error);
        Assert.Equal(3, Journal.Starts("early").Count);
    }

    // The three early runs have their records once every core has gone on to a held one.
    private async Task<ChildProcess> HalfwayAsync(Func<string[], ChildProcess> start)
    {
        WriteManifest("study", Instances, repetitions: 3);
        var run = start(Command);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);
        return run;
    }

    private async Task<IReadOnlyList<RunRow>> ResumeAsync()
    {
        Journal.Release();
        var resumed = await ExitsAsync(0, Command);
        Assert.Contains("9 of 9 runs", resumed.Error, StringComparison.Ordinal);
        Assert.Contains(File.ReadAllText(PathOf("out", "tables.txt")).Trim(), resumed.Output, StringComparison.Ordinal);
        Assert.Equal(3, Journal.Starts("early").Count);
        Assert.All(
            ["status-table.csv", "gap-table.csv", "status.json", "report.html"],
            file => Assert.True(File.Exists(PathOf("out", file))));
        Rows().AssertEachRunOnce(Instances, 3);
        return Rows();
    }

    private IReadOnlyList<RunRow> Rows() => Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv")));
}
