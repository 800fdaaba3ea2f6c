using System.Text;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Runner;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class OutsideResultTests : SolverSandbox
{
    [SkippableFact]
    public async Task Only_a_timely_plan_counts_and_logs_are_kept_and_a_dry_run_counts_what_a_retry_would_do()
    {
        var list = WriteSolvers(
            ("late", $"sleep 3.5\n{Best}"),
            ("both", $"cp \"$1\" \"$2.seen\"\n{Dear}\nsleep 3.5\n{Best}"),
            ("a/..", $"echo Failing > \"$2.log\"; ln -s \"$PWD/list.json\" \"$2.link\"; mkfifo \"$2.pipe\"\n{Best}\nexit 3"),
            ("wordy", "{ echo First; head -c 20000000 /dev/zero; echo Last; } > \"$2.log\""));
        Settings["IPDSP_STORAGE"] = await NewStorageAsync();
        string[] options = [WriteStudy(2, "late", "both", "a/..", "wordy"), "--solvers", list];

        var run = await ExitsAsync(1, ["run", .. options, "--out", "./out"]);

        Assert.Equal(
            [(RunStatus.NoSolution, null, 220), (RunStatus.Feasible, 340, 220), (RunStatus.Failed, null, 220)],
            Rows().Values.Take(3).Select(row => (row.Status, row.Cost, row.UncountedCost)));
        Assert.True(Rows()["late"].Marks.HasFlag(RunMarks.Late));
        Assert.True(Rows()["late"].Provenance!.BusySeconds < Rows()["late"].Seconds, "It slept, and waited for no core.");
        Assert.Matches(@"best first\n.*\n.*\nboth ", run.Output);
        var plan = PlanFile.Read(PathOf("out", "plans", "a b;$(c).json"));
        Assert.Equal((340, 2), (plan.Cost, plan.Routes.Count));

        string Log(string folder) => File.ReadAllText(Directory.GetFiles(PathOf("out", "logs", "a b;$(c)", folder)).Single());
        Assert.Equal("Failing\n", Log("a_..-seed1"));
        Assert.Equal("First\n\n[Ipdsp has left out 11,611,403 bytes here.]\nLast\n", Log("wordy-seed1").Replace("\0", ""));

        // The instance's file has positions alone.
        Assert.Contains("\"travelTimes\": [\n    [0,30,40],", Log("both-seed1"), StringComparison.Ordinal);

        foreach (var command in new[] { "run", "submit" })
        {
            var dry = await ExitsAsync(0, [command, .. options, "--dry-run", "--retry-failed"]);
            Assert.Equal("study: 4 runs, 3 already done, 1 run to go, at most 0.000556 core-hours.\n", dry.Output);
        }
    }

    [SkippableFact]
    public async Task Solve_says_that_a_plan_came_late()
    {
        var list = WriteSolvers(("late", $"sleep 1.2\n{Best}"));

        var solved = await Ipdsp("solve", Write("a.json", Instance), "--method", "late", "--solvers", list, "--time-limit", "0.1")
            .ExitsAsync(0);

        Assert.Contains("past the limit", solved.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task Two_busy_processes_get_the_time_of_one_core()
    {
        var list = WriteSolvers(("greedy", $"for core in 1 2; do timeout 3 sh -c 'while :; do :; done' & done; wait\n{Best}"));
        var request = new RunRequest(Encoding.UTF8.GetBytes(Instance), "", new Dictionary<string, string>(), 1, null, 9)
        {
            Outside = SolverList.Read(list).Single(),
            HasOneCore = true,
        };
        var attempt = new RunAttempt();

        await Own(new RunnerPool(PipelineSettings.Read(Settings.GetValueOrDefault))).RunAsync(request, attempt, None);

        var record = attempt.ToRecord("key", attempt: 1);
        Assert.Equal(220, record.Cost);
        Assert.InRange(record.Provenance.CpuSeconds, 0.01, (1.25 * record.Seconds) + 1);
    }
}
