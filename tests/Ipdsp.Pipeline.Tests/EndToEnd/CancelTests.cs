namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class CancelTests : Sandbox
{
    [Fact]
    public async Task Cancel_stops_the_runs_and_leaves_partial_tables_which_a_new_submission_completes()
    {
        string[] instances = ["early", "held", "late"];
        Settings["IPDSP_QUEUED_RUNS"] = $"{Cores + 1}";
        WriteManifest("study", instances, repetitions: 6);
        var serve = Ipdsp("serve");
        Assert.Equal("study: submitted, 18 runs.\n", (await Ipdsp("submit", "study.json").ExitsAsync(0)).Output);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);
        var client = Connect(File.ReadAllText(PathOf("results", ".ipdsp", "connection-string")));

        // 12 runs of 600 s are left.
        var looks = await Task.WhenAll(
            ExitsAsync(0, "status", "--storage", "./results"),
            ExitsAsync(0, "submit", "./study.json", "--dry-run", "--storage", "./results"));
        await Ipdsp("download", "study", "--out", "peek").ExitsAsync(0);
        Assert.Equal("study: running, 6 of 18 runs done\n", looks[0].Output);
        Assert.Equal("study: 18 runs, 6 already done, 12 runs to go, at most 2 core-hours.\n", looks[1].Output);
        Assert.Equal(
            12, Experiment.Rows(File.ReadAllText(PathOf("peek", "runs.csv"))).Count(row => row.Status == RunStatus.Pending));
        Assert.Contains("Partial results", File.ReadAllText(PathOf("peek", "report.html")), StringComparison.Ordinal);

        var cancel = ExitsAsync(0, "cancel", "study", "--storage", "./results");
        await Eventually.HoldsAsync(
            async () => await client.Storage.Submissions.RecordedAsync("study", None) is { Cancelled: true });
        await Eventually.HoldsAsync(() => !Journal.AnyRunnerLives);
        Assert.Equal("study: cancelled, 6 of 18 runs done\n", (await cancel).Output);
        Assert.True((await client.FinishedAsync("study")).Partial);
        Assert.Equal(12, (await client.RowsAsync("study")).Count(row => row.Status == RunStatus.Cancelled));
        Assert.Equal(6 + Cores, Journal.Starts().Count);

        Journal.Release();
        await ExitsAsync(0, "submit", "./study.json", "--storage", "./results");
        var status = await client.FinishedAsync("study");
        Assert.Equal((ExperimentState.Completed, 2, false), (status.State, status.Submission, status.Partial));
        (await client.RowsAsync("study")).AssertEachRunOnce(instances, 6);
        Assert.Equal(6, Journal.Starts("early").Count);
        await Eventually.HoldsAsync(() => serve.Error.Contains("study: Completed", StringComparison.Ordinal));
    }
}
