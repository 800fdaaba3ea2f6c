namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class SharingTests : Sandbox
{
    private static readonly string[] Hosts = ["east", "west"];

    [Fact]
    public async Task Two_hosts_share_two_experiments_and_each_keeps_to_its_cores()
    {
        Settings["IPDSP_QUEUED_RUNS"] = null;
        var storage = await NewStorageAsync();
        var client = Connect(storage);
        await client.SubmitAsync(WriteManifest("first", ["held", "slow-a", "slow-b", "slow-first"], repetitions: 20));
        foreach (var host in Hosts)
        {
            Settings["JOURNAL_HOST"] = host;
            Ipdsp("serve", "--storage", storage, "--cores", "1");
        }

        // The second experiment arrives when the first has both hosts busy, and 78 runs to go.
        await Eventually.HoldsAsync(() => Journal.Starts().DistinctBy(start => start.Host).Count() == 2);
        await client.SubmitAsync(WriteManifest("second", ["slow-second"], repetitions: 6));
        await Eventually.HoldsAsync(async () => await client.Storage.Submissions.RecordedAsync("second", None) is not null);
        Journal.Release();
        await client.FinishedAsync("first");
        await client.FinishedAsync("second");

        (await client.RowsAsync("first")).AssertEachRunOnce(["held", "slow-a", "slow-b", "slow-first"], 20);
        (await client.RowsAsync("second")).AssertEachRunOnce(["slow-second"], 6);
        Assert.Equal(86, Journal.Starts().Count);
        Assert.True(
            Journal.Starts("slow-second")[^1].Ticks < Journal.Starts("slow-first")[^1].Ticks, "The second waited for the first.");
        Assert.All(Hosts, host =>
        {
            bool[] starts = [.. Journal.Entries.Where(entry => entry.Host == host).Select(entry => entry.IsStart)];
            Assert.Equal(starts.Select((_, index) => index % 2 == 0), starts);
        });
    }

    [Fact]
    public async Task A_host_solves_no_more_runs_than_it_has_cores_however_many_activities_it_is_given()
    {
        Settings["IPDSP_CORES"] = "1";
        var pipeline = Connect(await NewStorageAsync());
        var submission = await pipeline.SubmitAsync(WriteManifest("study", ["slow"], repetitions: 4));
        await pipeline.Storage.Submissions.ChangeAsync("study", latest => latest, None);
        await pipeline.Plan.RunAsync(submission.Id, None);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(run => pipeline.Solve.RunAsync(new(submission.Id, run), None)));

        Assert.Equal([true, false, true, false, true, false, true, false], Journal.Entries.Select(entry => entry.IsStart));
    }
}
