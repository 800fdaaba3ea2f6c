namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class FailingRunTests : Sandbox
{
    [Fact]
    public async Task Each_way_of_failing_ends_as_a_row_that_says_so_and_can_be_retried()
    {
        (Settings["IPDSP_RUN_MEMORY_MB"], Settings["IPDSP_OVERRUN_SECONDS"]) = ("250", "10");
        Settings["IPDSP_STORAGE"] = await NewStorageAsync();
        string[] instances = ["a", "chatter", "crash", "hang", "heap", "hog", "shout", "z"];
        WriteManifest("study", instances, timeLimit: 15);

        var run = await ExitsAsync(1, "run", "./study.json", "--out", "./out");

        var rows = Rows().ToDictionary(row => row.Instance.Name);
        Assert.Contains("8 of 8 runs done, 5 failed", run.Error, StringComparison.Ordinal);
        Assert.All(["a", "chatter", "z"], name => Assert.Equal((RunStatus.Feasible, 220), (rows[name].Status, rows[name].Cost)));
        AssertFailed(rows["crash"], "crashed.*Segmentation fault in the solver");
        AssertFailed(rows["hang"], "hung: it was killed 10 s after its time limit");
        AssertFailed(rows["heap"], "memory cap of 250 MB");
        AssertFailed(rows["hog"], "memory cap of 250 MB");
        AssertFailed(rows["shout"], "InvalidOperationException: !!!");
        Assert.InRange(rows["shout"].Message!.Length, 100, 2000);
        Assert.Equal((null, 220), (rows["hang"].Cost, rows["hang"].UncountedCost));
        Assert.Equal((2, 2), (Journal.Starts("crash").Count, rows["crash"].Provenance!.Attempt));
        Assert.False(Journal.AnyRunnerLives);

        Journal.Mend();
        await ExitsAsync(0, "run", "./study.json", "--out", "./out", "--retry-failed");
        Rows().AssertEachRunOnce(instances, 1);
        Assert.Single(Journal.Starts("z"));
    }

    private static void AssertFailed(RunRow row, string message)
    {
        Assert.Equal(RunStatus.Failed, row.Status);
        Assert.Matches(message, row.Message);
    }

    private IReadOnlyList<RunRow> Rows() => Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv")));
}
