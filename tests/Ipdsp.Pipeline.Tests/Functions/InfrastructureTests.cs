using System.Reflection;
using System.Text.Json.Nodes;
using Ipdsp.Functions;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class InfrastructureTests : Sandbox
{
    private static readonly string? Bicep = typeof(InfrastructureTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == "Bicep")?.Value;

    // A build takes seconds, and the tests of one class take turns.
    private static readonly Dictionary<string, string> Built = [];

    [SkippableFact]
    public async Task The_template_builds_without_a_warning_and_gives_the_app_all_that_it_reads()
    {
        JsonNode[] resources = [.. Resources(await BuildAsync("main.bicep"))];
        JsonNode Properties(string type) => resources.Single(resource => (string?)resource["type"] == type)["properties"]!;

        List<string> read =
        [
            FunctionsApp.StorageAddress, FunctionsApp.StorageIdentity, $"{FunctionsApp.Storage}:accountName",
            .. AppFiles.BoundSettings,
        ];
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

    [SkippableTheory]
    [InlineData(2048, 1)]
    [InlineData(4096, 2)]
    public async Task The_extensions_accept_host_json_under_the_templates_settings(int memory, int cores)
    {
        var template = await BuildAsync("main.bicep");
        var settings = Resources(template).Single(resource => (string?)resource["type"] == "Microsoft.Web/sites/config");

        Assert.Equal("[div(parameters('instanceMemoryMB'), 2048)]", (string?)template["variables"]!["cores"]);
        var judged = HostExtensions.Judge(settings["properties"]!.AsObject().ToDictionary(
            setting => setting.Key,
            setting => (string?)setting.Value switch
            {
                "[string(variables('cores'))]" => $"{memory / 2048}",
                "[parameters('nightlySchedule')]" => (string?)template["parameters"]!["nightlySchedule"]!["defaultValue"],
                var literal => literal,
            }));
        Assert.Equal(cores, judged.Durable.MaxConcurrentActivityFunctions);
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

    private static IEnumerable<JsonNode> Resources(JsonNode template) =>
        (template["resources"] is JsonObject named ? named.Select(pair => pair.Value) : template["resources"]!.AsArray())
            .OfType<JsonNode>()
            .SelectMany(resource => resource["properties"]?["template"] is { } module ? Resources(module) : [resource]);

    // A build runs the linter too, and both write their findings to standard error.
    private async Task<JsonNode> BuildAsync(string file)
    {
        Skip.If(Bicep is null, "The Bicep compiler is restored only on linux-x64.");
        if (!Built.TryGetValue(file, out var template))
        {
            var build = await Start(Bicep, "build", Repository.PathOf("infra", file), "--stdout", "--no-restore").ExitsAsync(0);
            Assert.Equal("", build.Error.Trim());
            template = Built[file] = build.Output;
        }

        return JsonNode.Parse(template)!;
    }
}
