using System.Globalization;
using Ipdsp.Hosting;
using Ipdsp.Functions;
using Ipdsp.Pipeline.Orchestration;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class WiringTests
{
    [Fact]
    public void The_metadata_holds_every_name_that_the_orchestrators_call()
    {
        var triggers = AppFiles.Metadata.ToDictionary(function => function.Name!, AppFiles.TriggerType);

        Assert.All(typeof(FunctionNames).GetFields().Select(field => (string)field.GetValue(null)!), name => Assert.Equal(
            name is FunctionNames.Experiment or FunctionNames.Batch ? "orchestrationTrigger" : "activityTrigger",
            triggers[name]));
    }

    [Fact]
    public void Every_setting_in_a_binding_is_in_the_sample_settings()
    {
        Assert.NotEmpty(AppFiles.BoundSettings);
        Assert.All(AppFiles.BoundSettings, setting => Assert.Contains(setting, AppFiles.SampleSettings.Keys));
    }

    [Fact]
    public void The_blob_trigger_takes_events_and_every_route_takes_a_key()
    {
        var blob = AppFiles.Metadata.Single(function => function.TriggerType() == "blobTrigger").Trigger();
        Assert.Equal(("manifests/{name}", "EventGrid"), ((string?)blob["path"], (string?)blob["source"]));
        Assert.Equal(
            ["Function", "Function", "Function", "Function"],
            AppFiles.Metadata.Where(function => function.TriggerType() == "httpTrigger")
                .Select(function => (string?)function.Trigger()["authLevel"]));
    }

    [Fact]
    public void The_host_has_its_own_hub_and_outlasts_two_attempts_at_the_longest_run()
    {
        Assert.Equal(FunctionsEngine.HubName, (string?)AppFiles.Host["extensions"]!["durableTask"]!["hubName"]);
        Assert.NotEqual(LocalHost.HubName, FunctionsEngine.HubName);
        Assert.True(
            TimeSpan.Parse((string)AppFiles.Host["functionTimeout"]!, CultureInfo.InvariantCulture).TotalSeconds > 2 * 3700);
    }

    [Theory]
    [InlineData("host.json")]
    [InlineData("worker.config.json")]
    [InlineData(".azurefunctions/Microsoft.Azure.WebJobs.Extensions.DurableTask.dll")]
    [InlineData("Ipdsp.Runner.dll")]
    [InlineData("Ipdsp.Runner.runtimeconfig.json")]
    [InlineData("Ipdsp.Runner.deps.json")]
    public void The_output_holds_what_the_host_and_the_runs_need(string file) =>
        Assert.True(File.Exists(Path.Combine(AppFiles.Output, file)));
}
