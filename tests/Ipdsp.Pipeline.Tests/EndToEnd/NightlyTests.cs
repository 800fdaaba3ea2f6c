using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class NightlyTests : Sandbox
{
    private const string Good = """{ "population": 200, "parents": 200, "generations": 100 }""";
    private const string Crippled = """{ "population": 2, "parents": 2, "generations": 1 }""";

    public NightlyTests() => Settings["IPDSP_RUNNER"] = null;

    [Fact]
    public async Task A_worsened_method_is_a_regression_and_the_same_build_is_not()
    {
        var log = new RecordedLog();
        var storage = await NewStorageAsync();
        var (pipeline, host) = await StartHostAsync(storage, log);

        Assert.Null((await NightAsync(1, Good)).Regression);

        // Without its records the second night solves anew, so that the clock's noise is in the comparison.
        var state = Storage.StorageAccount.FromConnectionString(storage).Blobs.GetBlobContainerClient("state");
        foreach (var record in await new Storage.Container(state).ListAsync("runs/", None))
        {
            await state.DeleteBlobAsync(record.Name);
        }

        Assert.True(await NightAsync(2, Good) is { Regression: false, ComparedWith: "bench-2027-03-01", Done: 6 });
        Assert.DoesNotContain(log.Entries, entry => entry.Level == LogLevel.Error);

        Assert.True(await NightAsync(3, Crippled) is { Regression: true, ComparedWith: "bench-2027-03-01" });
        Assert.Contains("Worse:", await pipeline.ResultAsync("bench-2027-03-03", "comparison.txt"), StringComparison.Ordinal);
        Assert.StartsWith(
            $"{PipelineLog.AlertPrefix} in bench-2027-03-03",
            Assert.Single(log.Entries, entry => entry.Level == LogLevel.Error).Message);

        // A night that is refused raises the alert too, and the mended one after it does not.
        Assert.Equal(ExperimentState.Refused, (await NightAsync(4, """{ "populace": 2 }""")).State);
        Assert.Equal(2, log.Entries.Count(entry => entry.Level == LogLevel.Error));
        Assert.True(await NightAsync(5, Good) is { Regression: false, ComparedWith: "bench-2027-03-01", Alert: false });
        Assert.Equal(5, log.Entries.Count(entry => entry.Message.Contains("under way", StringComparison.Ordinal)));

        async Task<ExperimentStatus> NightAsync(int day, string parameters)
        {
            await pipeline.Storage.Schedules.DropAsync("bench.json", ManifestWith(parameters));
            var night = new DateTimeOffset(2027, 3, day, 2, 0, 0, TimeSpan.Zero);
            await Task.WhenAll(
                pipeline.Intake.StartNightAsync(night, host, None), pipeline.Intake.StartNightAsync(night, host, None));
            var status = await pipeline.FinishedAsync($"bench-2027-03-0{day}");
            await pipeline.Intake.StartNightAsync(night.AddHours(1), host, None);
            return status;
        }
    }

    [Fact]
    public async Task Two_repetitions_on_many_instances_have_tables_and_no_regression()
    {
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        var seeds = string.Join(',', Enumerable.Range(1, 26));
        await pipeline.Storage.Schedules.DropAsync("two.json", $$"""
            { "instances": [{ "generate": { "customers": 5, "nsl": 10, "seeds": [{{seeds}}] } }],
              "methods": [{ "name": "ga", "repetitions": 2, "parameters": { "generations": 2 } }], "timeLimits": 60 }
            """);
        foreach (var day in (int[])[1, 2])
        {
            await pipeline.Intake.StartNightAsync(new(2027, 3, day, 2, 0, 0, TimeSpan.Zero), host, None);
            await pipeline.FinishedAsync($"two-2027-03-0{day}");
        }

        Assert.Equal(52, (await pipeline.RowsAsync("two-2027-03-02")).Count);
        Assert.Contains(
            "No regression: 0 worse and 0 better, in 52", await pipeline.ResultAsync("two-2027-03-02", "comparison.txt"));
    }

    [Fact]
    public async Task A_live_schedule_plans_the_orders_that_were_dropped_since()
    {
        var storage = await NewStorageAsync();
        Write("orders/day.csv", "id,x,y,demand\nplant,0,0,\nA,3,4,1");
        Write("shop.json",
            """{ "instances": [{ "files": "orders/*.csv", "capacity": 9 }], "methods": ["auto"], "timeLimits": 60 }""");
        await ExitsAsync(0, "submit", "./shop.json", "--nightly", "--live", "--storage", storage);
        var (pipeline, host) = await StartHostAsync(storage);

        await pipeline.Storage.Instances.DropAsync("orders/day.csv", "id,x,y,demand\nplant,0,0,\nTomorrow,6,8,1");
        await pipeline.Intake.StartNightAsync(new(2027, 3, 1, 2, 0, 0, TimeSpan.Zero), host, None);

        await pipeline.FinishedAsync("shop-2027-03-01");
        Assert.Matches("(?s)\"cost\": 20,.*Tomorrow", await pipeline.ResultAsync("shop-2027-03-01", "plans/day.json"));
    }

    private static string ManifestWith(string parameters) => $$"""
        { "format": "ipdsp-manifest/1", "instances": [ { "generate": { "customers": [20], "nsl": [10], "seeds": [100] } } ],
          "methods": [ { "name": "ga", "repetitions": 6, "parameters": {{parameters}} } ], "timeLimits": [60] }
        """;
}
