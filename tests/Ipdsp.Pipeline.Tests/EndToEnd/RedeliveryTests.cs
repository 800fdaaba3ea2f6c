namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class RedeliveryTests : Sandbox
{
    [Fact]
    public async Task A_host_that_is_killed_on_shared_storage_is_followed_by_another()
    {
        string[] instances = ["early", "held", "late"];
        var storage = await NewStorageAsync();
        var client = Connect(storage);
        await client.SubmitAsync(WriteManifest("study", instances, repetitions: 3));
        var first = Ipdsp("serve", "--storage", storage);
        await Eventually.HoldsAsync(() => Journal.Starts("held").Count == Cores);

        first.Kill();
        await Eventually.HoldsAsync(() => !Journal.AnyRunnerLives);
        Journal.Release();

        // This host never polls, so it is the engine that delivers the dead host's work again.
        await StartHostAsync(storage);
        Assert.Equal(1, (await client.FinishedAsync("study")).Submission);
        (await client.RowsAsync("study")).AssertEachRunOnce(instances, 3);
        Assert.Equal(3, Journal.Starts("early").Count);
    }
}
