namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class OutageTests : Sandbox
{
    [Fact]
    public async Task Storage_that_goes_away_for_20_seconds_costs_no_run()
    {
        string[] instances = ["early", "held", "late"];
        WriteManifest("study", instances, repetitions: 3);
        var proxy = Own(new StorageProxy(await StartStorageAsync()));
        var run = Ipdsp("run", "study.json", "--out", "out", "--storage", proxy.ConnectionString);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);

        // The held runs end in the outage, with nowhere to put their records.
        proxy.Cut();
        Journal.Release();
        await Task.Delay(TimeSpan.FromSeconds(20));
        proxy.Restore();

        await run.ExitsAsync(0);
        Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv"))).AssertEachRunOnce(instances, 3);
        Assert.Equal(9, Journal.Starts().Count);
    }
}
