using Azure.Storage.Blobs;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class OutageTests : Sandbox
{
    [Fact]
    public async Task Storage_that_is_away_for_longer_than_a_client_would_try_costs_no_run()
    {
        string[] instances = ["early", "held", "late"];
        WriteManifest("study", instances, repetitions: 3);
        var proxy = Own(new StorageProxy(await NewStorageAsync()));
        var run = ExitsAsync(0, "run", "./study.json", "--out", "./out", "--storage", proxy.ConnectionString);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);

        // The held runs end in the outage, with nowhere to put their records.
        proxy.Cut();
        Journal.Release();
        var usualTries = 1 + new BlobClientOptions().Retry.MaxRetries;
        await Eventually.HoldsAsync(() => proxy.Dropped
            .Where(request => request.Contains("/state/runs", StringComparison.Ordinal))
            .CountBy(request => request).Any(record => record.Value > usualTries));
        proxy.Restore();

        await run;
        Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv"))).AssertEachRunOnce(instances, 3);
        Assert.Equal(9, Journal.Starts().Count);
    }

    [Fact]
    public void A_request_is_repeated_for_ten_minutes()
    {
        var retry = StorageAccount.WithLongRetries(new BlobClientOptions()).Retry;

        Assert.Equal((Azure.Core.RetryMode.Fixed, TimeSpan.FromMinutes(10)), (retry.Mode, retry.MaxRetries * retry.Delay));
    }
}
