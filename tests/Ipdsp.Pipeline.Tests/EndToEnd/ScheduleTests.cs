using Ipdsp.Hosting;
using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Runners;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class ScheduleTests : Sandbox
{
    private const string Good = """{ "population": 200, "parents": 200, "generations": 100 }""";
    private const string Poor = """{ "population": 2, "parents": 2, "generations": 1 }""";

    private string storage = "";
    private PipelineServices pipeline = null!;
    private LocalHost host = null!;

    [Fact]
    public async Task A_pinned_baseline_stays_until_it_is_moved_or_unpinned()
    {
        await StartAsync();
        await NightAsync(1, Poor);
        await ToolAsync("accept", "n-2027-03-01", "--pin");

        // Unpinned, the better second night would have become the baseline, and the third a regression.
        await NightAsync(2, Good);
        Assert.True(await NightAsync(3, Poor) is { Regression: false, ComparedWith: "n-2027-03-01" });

        Assert.True(await pipeline.Nights.AcceptAsync("n-2027-03-02", pins: false, None));
        Assert.True(await NightAsync(4, Poor) is { Regression: true, ComparedWith: "n-2027-03-02" });
        Assert.Contains("n: runs every night, with the baseline pinned to n-2027-03-02", await ToolAsync("status"));

        await pipeline.Nights.AcceptAsync("n-2027-03-03", pins: true, None);
        await ToolAsync("unpin", "n");
        Assert.Equal("n-2027-03-03", (await NightAsync(5, Good)).ComparedWith);
        Assert.True(await NightAsync(6, Poor) is { Regression: true, ComparedWith: "n-2027-03-05" });

        await Ipdsp("trend", "n", "--storage", storage).ExitsAsync(0);
        Assert.Contains("<dt>Alerts</dt><dd>2</dd>", File.ReadAllText(PathOf("n-trend.html")));

        await ToolAsync("unschedule", "n");
        await pipeline.Intake.StartNightAsync(new(2027, 3, 7, 2, 0, 0, TimeSpan.Zero), host, None);
        Assert.Equal(6, (await pipeline.Control.ListAsync(None)).Count);
        await Assert.ThrowsAsync<InputException>(() => pipeline.Schedules.EndAsync("n", None));
    }

    [Fact]
    public async Task Pruning_lists_first_and_takes_nothing_that_a_baseline_or_a_kept_result_needs()
    {
        await StartAsync();
        foreach (var day in Enumerable.Range(1, 4))
        {
            await NightAsync(day, Poor);
        }

        await pipeline.Nights.AcceptAsync("n-2027-03-02", pins: true, None);
        await Task.WhenAll(MoveToBuildAsync(1, "first"), MoveToBuildAsync(2, "pinned"), MoveToBuildAsync(4, "kept"));

        var listed = await ToolAsync("prune", "--keep", "1");
        Assert.Equal(4, (await pipeline.Control.ListAsync(None)).Count);
        Assert.Matches(
            "(?s)^Goes: the night n-2027-03-01.Goes: the night n-2027-03-03.Goes: 6 records [^\n]* first.Stays: ", listed);

        await ToolAsync("prune", "--keep", "1", "--yes");
        Assert.Equal(
            ["n-2027-03-02", "n-2027-03-04"], (await pipeline.Control.ListAsync(None)).Select(status => status.Experiment));
        Assert.Empty(await pipeline.Storage.Results.ListAsync("n-2027-03-01", None));
        Assert.Equal(
            [HostIdentity.Build, "kept", "pinned"],
            (await pipeline.Storage.Runs.BuildsAsync(None)).Select(each => each.Build).Order());
        Assert.True(await NightAsync(5, Poor) is { Alert: false, ComparedWith: "n-2027-03-02" });

        // A baseline that moves needs the night that it is from, and a submission that waits may need any record.
        await pipeline.Nights.UnpinAsync("n", None);
        await pipeline.Storage.Manifests.DropAsync("later.json", "{}");
        var pruning = await Pruning.PlanAsync(pipeline.Storage, pipeline.Nights, keep: 1, None);
        Assert.Equal(
            ("n-2027-03-04", "n-2027-03-02", 0), (pruning.Nights.Single(), pruning.Spared.Single(), pruning.Builds.Count));
    }

    private async Task StartAsync()
    {
        Settings["IPDSP_RUNNER"] = null;
        storage = await NewStorageAsync();
        (pipeline, host) = await StartHostAsync(storage);
    }

    private async Task<string> ToolAsync(params string[] command) =>
        (await ExitsAsync(0, [.. command, "--storage", storage])).Output;

    private async Task<ExperimentStatus> NightAsync(int day, string parameters)
    {
        await pipeline.Storage.Schedules.DropAsync("n.json", $$"""
            { "instances": [ { "generate": { "customers": 20, "nsl": 10, "seeds": 100 } } ],
              "methods": [ { "name": "ga", "repetitions": 6, "parameters": {{parameters}} } ], "timeLimits": 60 }
            """);
        await pipeline.Intake.StartNightAsync(new(2027, 3, day, 2, 0, 0, TimeSpan.Zero), host, None);
        return await pipeline.FinishedAsync($"n-2027-03-0{day}");
    }

    // As if another build had solved the night.
    private async Task MoveToBuildAsync(int day, string build)
    {
        var (id, store) = (new SubmissionId($"n-2027-03-0{day}", 1), Connect(storage).Storage);
        var plan = (await pipeline.Storage.Plans.ReadAsync(id, None))!;
        await store.Plans.DeleteAsync(id.Experiment, None);
        foreach (var (old, run) in plan.Runs.Zip((await store.Plans.CreateAsync(id, plan with { Build = build }, None)).Runs))
        {
            var record = (await store.Runs.ReadAsync(old, None))!;
            var claim = (await store.Runs.ClaimAsync(build, run.Key, None))!;
            await store.Runs.RecordAsync(claim, record with { Provenance = record.Provenance with { Build = build } }, None);
        }
    }
}
