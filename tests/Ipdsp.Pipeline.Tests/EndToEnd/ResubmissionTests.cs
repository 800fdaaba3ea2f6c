namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class ResubmissionTests : Sandbox
{
    [Fact]
    public async Task An_added_method_runs_alone_and_the_earlier_tables_remain()
    {
        Settings["IPDSP_QUEUED_RUNS"] = null;
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        var manifest = WriteManifest("study", ["a", "b"], repetitions: 60);
        await pipeline.SubmitAsync(manifest);
        await pipeline.Intake.PollAsync(host, None);
        await pipeline.FinishedAsync("study");

        const string Added = """{ "name": "ga", "label": "new" },""";
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"methods\": [", $"\"methods\": [{Added}"));
        await pipeline.SubmitAsync(manifest);
        await pipeline.Intake.PollAsync(host, None);

        Assert.Equal(122, (await pipeline.FinishedAsync("study")).Done);
        Assert.Equal(122, Journal.Starts().Count);
        Assert.Equal(2, (await pipeline.RowsAsync("study")).Count(row => row.Method == "new"));
        (await pipeline.RowsAsync("study", "history/1/runs.csv")).AssertEachRunOnce(["a", "b"], 60);
    }

    [Fact]
    public async Task A_new_submission_replaces_one_under_way_and_sees_only_its_own_files()
    {
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        var manifest = WriteManifest("study", ["a", "held"]);
        await pipeline.SubmitAsync(manifest);
        await pipeline.Intake.PollAsync(host, None);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == 1);

        File.Delete(PathOf("study-data", "held.json"));
        await pipeline.SubmitAsync(manifest);
        await pipeline.Intake.PollAsync(host, None);

        Assert.Equal(2, (await pipeline.FinishedAsync("study")).Submission);
        (await pipeline.RowsAsync("study")).AssertEachRunOnce(["a"], 1);
        Assert.NotNull(await pipeline.Storage.Instances.FindAsync("study-data/held.json", None));
        await Eventually.HoldsAsync(() => !Journal.Lives(Journal.Starts("held")[0].Pid));
    }

    [Fact]
    public async Task A_submission_that_no_host_has_seen_can_be_cancelled()
    {
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        await pipeline.SubmitAsync(WriteManifest("study", ["a"]));
        Assert.Equal(ExperimentState.Queued, (await pipeline.Control.StatusAsync("study", None))!.State);

        Assert.Equal(ExperimentState.Cancelled, (await pipeline.Control.CancelAsync("study", None))!.State);
        await pipeline.Intake.PollAsync(host, None);

        Assert.True(await pipeline.Storage.Submissions.LatestAsync("study", None) is { Finished: true, Hub: null });
    }
}
