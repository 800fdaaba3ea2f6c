using Ipdsp.Pipeline.Orchestration;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class DuplicateTests : Sandbox
{
    [Fact]
    public async Task Twenty_events_and_overlapping_activities_make_one_experiment_and_one_record()
    {
        var storage = await NewStorageAsync();
        var log = new RecordedLog();
        var (pipeline, host) = await StartHostAsync(storage, log);
        var submission = await pipeline.SubmitAsync(WriteManifest("study", ["held"]));

        await Task.WhenAll(
            Enumerable.Range(0, 20).Select(_ => Task.Run(() => pipeline.Intake.NoticeAsync("study.json", host, None))));
        await Eventually.HoldsAsync(() => Journal.Starts().Count == 1);

        // A copy on the same host waits for the first; one on another host cannot know of it, and solves as well.
        var run = new RunId(submission.Id, 0);
        var copies = Task.WhenAll(pipeline.Solve.RunAsync(run, None), Connect(storage).Solve.RunAsync(run, None));
        await Eventually.HoldsAsync(() => Journal.Starts().Count == 2);
        Journal.Release();
        await copies;
        await pipeline.FinishedAsync("study");

        // Late signals change nothing either.
        await pipeline.Intake.NoticeAsync("study.json", host, None);
        await pipeline.Intake.PollAsync(host, None);
        Assert.Single(log.Entries, entry => entry.Message.Contains("under way", StringComparison.Ordinal));
        Assert.Equal(submission.Id, Assert.Single(await pipeline.Storage.Submissions.ListAsync(None)).Id);
        Assert.Single(await pipeline.Storage.Runs.ListAsync(Runners.HostIdentity.Build, None));
        Assert.Equal(2, Journal.Starts().Count);
        (await pipeline.RowsAsync("study")).AssertEachRunOnce(["held"], 1);
    }

    [Fact]
    public async Task A_record_is_written_once_and_a_run_that_keeps_killing_its_host_is_given_up()
    {
        var pipeline = Connect(await NewStorageAsync());
        var submission = await pipeline.SubmitAsync(WriteManifest("study", ["a"]));
        await pipeline.Storage.Submissions.ChangeAsync("study", latest => latest, None);
        await pipeline.Plan.RunAsync(submission.Id, None);
        var run = (await pipeline.Storage.Plans.ReadAsync(submission.Id, None))!.RunAt(0);
        List<Storage.RunClaim> lost = [];
        for (var attempt = 1; attempt <= 5; attempt++)
        {
            lost.Add((await pipeline.Storage.Runs.ClaimAsync(run.Build, run.Key, None))!);
        }

        await pipeline.Solve.RunAsync(new(submission.Id, 0), None);
        var record = (await pipeline.Storage.Runs.ReadAsync(run, None))!;
        await pipeline.Storage.Runs.RecordAsync(lost[^1], record with { Message = "A late copy" }, None);

        Assert.Empty(Journal.Starts());
        Assert.Equal(RunStatus.Failed, record.Status);
        Assert.Contains("each time its host died", (await pipeline.Storage.Runs.ReadAsync(run, None))!.Message);
    }
}
