using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers;
using Json.Schema;

namespace Ipdsp.Experiments.Tests;

public sealed class ManifestSchemaTests
{
    private const string CatalogueKey = "    \"catalogue\": ";

    private static readonly string SchemaPath = Repository.PathOf("schemas", "manifest.schema.json");
    private static readonly string SchemaText = File.ReadAllText(SchemaPath);
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    private static readonly OutsideMethod[] Outside =
        [.. "savings hgs filo2 ails2 pyvrp".Split(' ').Select(name => new OutsideMethod(name, ReadsVrplib: false, "abc"))];

    public static TheoryData<string> Examples() =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("examples"), "*.json", SearchOption.AllDirectories)
            .Where(path => File.ReadAllText(path).Contains("ipdsp-manifest/1", StringComparison.Ordinal))
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    private static bool SchemaAccepts(string json)
    {
        using var document = JsonDocument.Parse(
            json, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        return Schema.Evaluate(document.RootElement).IsValid;
    }

    private static bool ReaderAccepts(string json)
    {
        try
        {
            return ManifestReader.Parse(Encoding.UTF8.GetBytes(json), "m.json", Outside).Faults.Count == 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Schema_and_reader_accept_each_example(string path)
    {
        var json = File.ReadAllText(Repository.PathOf(path));

        Assert.Equal((true, true), (SchemaAccepts(json), ReaderAccepts(json)));
    }

    [Fact]
    public void Schema_and_reader_agree_on_every_single_change_to_a_manifest()
    {
        var sample = JsonNode.Parse(File.ReadAllText(Sample.Fixture("manifest-1.json")))!;

        var verdicts = Changed(sample)
            .Select(json => (Json: json, Schema: SchemaAccepts(json), Reader: ReaderAccepts(json)))
            .ToList();

        Assert.All(verdicts, verdict => Assert.True(verdict.Schema == verdict.Reader, $"{verdict}"));
        Assert.InRange(verdicts.Count(verdict => verdict.Reader), 20, verdicts.Count - 20);
    }

    [Fact]
    public void The_schema_offers_every_option_for_reading_a_file() => Assert.Equal(
        ["files", "suffix", "bestKnown", "grid", .. InstanceOptionsJson.Keys],
        JsonNode.Parse(SchemaText)!["$defs"]!["files"]!["properties"]!.AsObject().Select(property => property.Key));

    /// <summary>The end of the schema is made from the catalogue. Run this with IPDSP_UPDATE_SCHEMA=1 to write it.</summary>
    [Fact]
    public void The_schema_offers_every_method_and_parameter()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        var rules = Catalogue.Methods.Select(method => JsonSerializer.Serialize(RuleFor(method), options));
        var expected = SchemaText[..SchemaText.IndexOf(CatalogueKey, StringComparison.Ordinal)] + CatalogueKey + $$"""
            {
                  "$comment": "Written from the catalogue of methods by ManifestSchemaTests.",
                  "$defs": {
                    "name": { "enum": {{JsonSerializer.Serialize(Solver.Methods, options)}} },
                    "option": { "enum": {{JsonSerializer.Serialize(InstanceOptionsJson.Keys, options)}} },
                    "parameters": { "allOf": [
                      {{string.Join(",\n          ", rules)}}
                    ] }
                  }
                }
              }
            }

            """;
        if (Environment.GetEnvironmentVariable("IPDSP_UPDATE_SCHEMA") == "1")
        {
            File.WriteAllText(SchemaPath, expected);
        }

        Assert.True(
            expected == File.ReadAllText(SchemaPath), "A method has changed. Run this test again with IPDSP_UPDATE_SCHEMA=1.");
    }

    private static object RuleFor(IMethod method) => new
    {
        If = new { Properties = new { Name = new { Const = method.Name } } },
        Then = new
        {
            Properties = new
            {
                Parameters = new
                {
                    AdditionalProperties = false,
                    Properties = method.Parameters.ToDictionary(known => known.Name, RuleFor),
                },
                Grid = new { PropertyNames = new { Enum = method.Parameters.Select(known => known.Name).Append("iterations") } },
            },
        },
    };

    private static object RuleFor(Parameter known) => known.Kind == ParameterKind.Switch
        ? new { Type = "boolean", Default = known.Default > 0, Description = known.Summary }
        : known.Kind == ParameterKind.Choice ? new { Enum = known.Words, Default = known.Words[0], Description = known.Summary }
        : new
        {
            Type = known.Kind == ParameterKind.Whole ? "integer" : "number",
            Minimum = known.Least,
            Maximum = known.Most,
            known.Default,
            Description = known.Summary,
        };

    /// <summary>
    /// Each key dropped or misspelt, each list emptied, and each number moved to and past the ends of its range.
    /// </summary>
    private static IEnumerable<string> Changed(JsonNode root)
    {
        double[] numbers = [-1, 0, 0.5, 1, 3600, 3601, 100_001];
        for (var place = 1; place < Nodes(root).Count(); place++)
        {
            var node = Nodes(root).ElementAt(place);
            Action<JsonNode>[] changes =
            [
                .. node.GetValueKind() == JsonValueKind.Number
                    ? numbers.Select(Action<JsonNode> (number) => copy => copy.ReplaceWith(number))
                    : [],
                .. node.Parent is JsonObject
                    ? [copy => copy.Parent!.AsObject().Remove(copy.GetPropertyName())]
                    : Array.Empty<Action<JsonNode>>(),
                copy => copy.ReplaceWith(new JsonArray()),
                copy => (copy as JsonObject)?.Add("unknown", 1),
            ];
            foreach (var change in changes)
            {
                var copy = root.DeepClone();
                change(Nodes(copy).ElementAt(place));
                yield return copy.ToJsonString();
            }
        }
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) => node switch
    {
        JsonObject members => [node, .. members.SelectMany(member => Nodes(member.Value!))],
        JsonArray items => [node, .. items.SelectMany(item => Nodes(item!))],
        _ => [node],
    };
}
