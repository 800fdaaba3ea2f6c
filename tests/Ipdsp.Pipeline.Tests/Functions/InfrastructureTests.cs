using System.Reflection;
using System.Text.Json.Nodes;
using Ipdsp.Functions;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class InfrastructureTests : Sandbox
{
    private static readonly string? Bicep = typeof(InfrastructureTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == "Bicep")?.Value;

    [SkippableFact]
    public async Task The_template_builds_without_a_warning_and_gives_the_app_all_that_it_reads()
    {
        JsonNode[] resources = [.. Resources(await BuildAsync("main.bicep"))];
        JsonNode Properties(string type) => resources.Single(resource => (string?)resource["type"] == type)["properties"]!;

        List<string> read = [FunctionsApp.StorageAddress, FunctionsApp.StorageIdentity, .. AppFiles.BoundSettings];
        PipelineSettings.Read(name =>
        {
            read.Add(name);
            return null;
        });
        var settings = Properties("Microsoft.Web/sites/config").AsObject();
        Assert.All(read, name => Assert.Contains(name.Replace(":", "__"), settings));
        Assert.DoesNotContain("FUNCTIONS_WORKER_RUNTIME", settings);
        Assert.DoesNotContain(FunctionsApp.Storage, settings);

        var account = Properties("Microsoft.Storage/storageAccounts");
        Assert.Equal((false, false), ((bool?)account["allowSharedKeyAccess"], (bool?)account["allowBlobPublicAccess"]));
        var containers = (string)resources.Single(
            resource => ((string)resource["type"]!).EndsWith("/containers", StringComparison.Ordinal))["name"]!;
        using var storage = new PipelineStorage(StorageAccount.FromConnectionString("UseDevelopmentStorage=true"));
        Assert.All(storage.ContainerNames, name => Assert.Contains($"'{name}'", containers));
        Assert.Contains(
            $"startswith \"{PipelineLog.AlertPrefix}\"",
            (string?)Properties("Microsoft.Insights/scheduledQueryRules")["criteria"]!["allOf"]![0]!["query"]);
    }

    [SkippableFact]
    public async Task The_subscription_builds_without_a_warning_and_calls_the_blob_trigger()
    {
        var subscription = Resources(await BuildAsync("subscription.bicep")).Single()["properties"]!;

        var trigger = AppFiles.Metadata.Single(function => function.TriggerType() == "blobTrigger").Name!;
        Assert.Contains(
            $"functionName=Host.Functions.{trigger}&", (string?)subscription["destination"]!["properties"]!["endpointUrl"]);
        Assert.Contains($"/containers/{PipelineStorage.ManifestsName}/", (string?)subscription["filter"]!["subjectBeginsWith"]);
    }

    [SkippableFact]
    public async Task The_script_deploys_infrastructure_then_code_then_subscription()
    {
        Skip.If(OperatingSystem.IsWindows(), "The test stands in for az with a shell script.");
        foreach (var tool in new[] { "az", "dotnet", "zip" })
        {
            var answer = tool == "dotnet" ? "mkdir -p \"${@: -1}\"" : "echo answer";
            Write($"bin/{tool}", $"#!/usr/bin/env bash\necho \"{tool} $*\" >> '{PathOf("calls")}'\n{answer}\n");
            await Start("chmod", "+x", PathOf("bin", tool)).ExitsAsync(0);
        }

        Settings["PATH"] = $"{PathOf("bin")}:/usr/bin:/bin";
        await Start("bash", Repository.PathOf("infra", "deploy.sh"), "group", "westeurope", "maximumInstances=3").ExitsAsync(0);

        Assert.Matches(
            @"(?s)dotnet publish .* --runtime linux-x64.*main\.bicep .*maximumInstances=3.*config-zip.*subscription\.bicep",
            File.ReadAllText(PathOf("calls")));
    }

    private static IEnumerable<JsonNode> Resources(JsonNode template) =>
        (template["resources"] is JsonObject named ? named.Select(pair => pair.Value) : template["resources"]!.AsArray())
            .OfType<JsonNode>()
            .SelectMany(resource => resource["properties"]?["template"] is { } module ? Resources(module) : [resource]);

    // A build runs the linter too, and both write their findings to standard error.
    private async Task<JsonNode> BuildAsync(string file)
    {
        Skip.If(Bicep is null, "The Bicep compiler is restored only on linux-x64.");
        var build = await Start(Bicep, "build", Repository.PathOf("infra", file), "--stdout", "--no-restore").ExitsAsync(0);
        Assert.Equal("", build.Error.Trim());
        return JsonNode.Parse(build.Output)!;
    }
}
