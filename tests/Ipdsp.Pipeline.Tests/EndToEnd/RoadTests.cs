namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class RoadTests : Sandbox
{
    // There and back takes 3 min.
    private const string Orders = "Shop,Lat,Lon,Crates\nPlant,52,5,\nInn,52.005,5.005,1";

    [Fact]
    public async Task A_host_asks_its_own_server_once_and_a_manifest_can_name_none()
    {
        using var server = new MadeUpOsrm();
        (Settings["IPDSP_RUNNER"], Settings["IPDSP_OSRM"]) = (null, server.Address);
        var (pipeline, host) = await StartHostAsync(await NewStorageAsync());
        await pipeline.Storage.Instances.DropAsync("a.csv", Orders);

        async Task<ExperimentStatus> RunAsync(string name, string more = "")
        {
            await pipeline.Storage.Manifests.DropAsync($"{name}.json", $$"""
                { "instances": [ { "files": "a.csv", "capacity": 9{{more}} } ], "methods": ["auto"], "timeLimits": 60 }
                """);
            await pipeline.Intake.PollAsync(host, None);
            return await pipeline.FinishedAsync(name);
        }

        Assert.Equal(ExperimentState.Refused, (await RunAsync("named", $", \"osrm\": \"{server.Address}\"")).State);
        Assert.Equal(0, server.Entries);
        Assert.Equal(ExperimentState.Completed, (await RunAsync("first")).State);
        server.Dispose();
        Assert.True(await RunAsync("second") is { State: ExperimentState.Completed, Failed: 0 });
    }

    [Fact]
    public async Task Solve_draws_the_roads_and_plans_on_those_that_are_kept_when_the_server_is_gone()
    {
        using var server = new MadeUpOsrm();
        Settings["IPDSP_ROADS"] = PathOf("roads");
        string[] solve =
            ["solve", Write("a.csv", Orders), "--capacity", "9", "--osrm", server.Address, "--out", PathOf("a.html")];

        var first = await ExitsAsync(0, solve);
        var page = File.ReadAllText(PathOf("a.html"));
        server.Dispose();
        var second = await ExitsAsync(0, solve);

        Assert.Matches("(?s)cost 3, .*Fetching the roads.*100%", first.Output + first.Error);
        Assert.Matches("(?s)cost 3, .*cannot be reached.*straight lines", second.Output + second.Error);
        Assert.Contains("on roads", page, StringComparison.Ordinal);
        Assert.DoesNotContain("on roads", File.ReadAllText(PathOf("a.html")), StringComparison.Ordinal);
        Assert.DoesNotContain(server.Address, page, StringComparison.Ordinal);
    }
}
