using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ipdsp.Functions;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;

namespace Ipdsp.Pipeline.Tests.Functions;

/// <summary>What the build makes of the Functions app, and the files at the root that configure it.</summary>
internal static partial class AppFiles
{
    public static string Output { get; } = Repository.OutputOf("src", "Ipdsp.Functions");

    /// <summary>The metadata that the worker hands to the Functions host.</summary>
    public static IReadOnlyList<IFunctionMetadata> Metadata { get; } =
        new GeneratedFunctionMetadataProvider().GetFunctionMetadataAsync(Output).Result;

    public static JsonNode Host => JsonNode.Parse(File.ReadAllText(Repository.PathOf("host.json")))!;

    public static Dictionary<string, string?> SampleSettings =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("local.settings.sample.json")))!["Values"]!
            .AsObject().ToDictionary(setting => setting.Key, setting => (string?)setting.Value);

    /// <summary>Every %setting% in a binding.</summary>
    public static IEnumerable<string> BoundSettings =>
        Metadata.SelectMany(function => function.RawBindings!).SelectMany(binding => Setting().Matches(binding))
            .Select(match => match.Groups[1].Value);

    public static JsonNode Trigger(this IFunctionMetadata function) => function.RawBindings!
        .Select(binding => JsonNode.Parse(binding)!)
        .Single(binding => ((string)binding["type"]!).EndsWith("Trigger", StringComparison.Ordinal));

    public static string TriggerType(this IFunctionMetadata function) => (string)function.Trigger()["type"]!;

    [GeneratedRegex(@"%(\w+)%")]
    private static partial Regex Setting();
}
