using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class InstanceSchemaTests
{
    private const string Generated = "    \"vehicleKeys\": {\n";

    private static readonly string SchemaPath = Repository.PathOf("schemas", "instance.schema.json");
    private static readonly Lazy<JsonSchema> Schema = new(() => JsonSchema.FromText(File.ReadAllText(SchemaPath)));

    /// <summary>The end of the schema is made from the table of keys. Run this with IPDSP_UPDATE_SCHEMA=1 to write it.</summary>
    [Fact]
    public void The_schema_offers_every_key()
    {
        var text = File.ReadAllText(SchemaPath);
        var expected = text[..text.IndexOf(Generated, StringComparison.Ordinal)] + Generated + $$"""
                  "$comment": "From here on written from the table of keys by InstanceSchemaTests.",
                  "additionalProperties": false,
                  "properties": {
                    {{string.Join(",\n        ", KeyTable.Vehicle.Select(Property))}}
                  }
                },
            {{Definition("orderKeys", KeyTable.Order)}},
            {{Definition("productKeys", ProductionKeys.Product)}},
            {{Definition("lineKeys", ProductionKeys.Line)}},
            {{Definition("changeoverKeys", ProductionKeys.Changeover)}}
              },
              "additionalProperties": false,
              "properties": {
                "$schema": { "type": "string" },
                "format": { "enum": {{JsonLayout.Text(new JsonArray([.. InstanceJsonReader.Formats]))}} },
                {{string.Join(",\n    ", KeyTable.Day.Select(Property))}}
              }
            }

            """;
        if (Environment.GetEnvironmentVariable("IPDSP_UPDATE_SCHEMA") == "1")
        {
            File.WriteAllText(SchemaPath, expected);
        }

        Assert.True(expected == File.ReadAllText(SchemaPath), "A key has changed. Run this again with IPDSP_UPDATE_SCHEMA=1.");
        Assert.All(Enum.GetValues<Kind>(), kind => Assert.NotNull(JsonNode.Parse(expected)!["definitions"]![DefinitionOf(kind)]));
    }

    [Fact]
    public void It_accepts_the_cases_the_example_and_what_is_written()
    {
        var files = Directory.GetFiles(Repository.PathOf("tests", "cases"), "*.json", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) != "vroom.json"
                && Path.GetFileName(Path.GetDirectoryName(file)) is not ("misread" or "plans"))
            .Concat([Repository.PathOf("examples", "instance.json"), Repository.PathOf("examples", "bakery", "day.json")]);
        Instance[] others = [Read(TwoOrders, "a.csv", Bakery with { Speed = 30 }), Read(Dantas, "a.txt"), Read(Vrp, "a.vrp")];
        others = [.. others, Read(Fixture("instance-2.json"), "a.json"), DayGenerator.Generate(Trade.Dairy, 9, 1)];
        others = [.. others, Read(Fixture("instance-3.json"), "a.json"), DayGenerator.Generate(Trade.Kitchen, 9, 1)];
        Assert.All(files.Select(File.ReadAllText).Concat(others.Select(Written)), text =>
        {
            Assert.True(IsValid(text));
            Assert.NotEmpty(Read(text, "a.json").Customers);
        });
    }

    [Theory]
    [InlineData("instance/1", "plan/1")]
    [InlineData("shelfLife", "shelflife")]
    [InlineData(": 120", ": -1")]
    [InlineData("\"capacity\": 100, ", "")]
    [InlineData("\"count\": 4", "\"count\": 0")]
    [InlineData("\"plant\": { \"x\": 50, \"y\": 50 },", "")]
    [InlineData("\"x\": 14, \"y\": 43, ", "")]
    [InlineData("\"id\": \"A\"", "\"id\": \" \"")]
    [InlineData("\"demand\": 46, ", "")]
    [InlineData("\"down\"", "\"sideways\"")]
    [InlineData("\"down\"", "\"down\", \"greatCircleSpeed\": 1")]
    [InlineData("[0,7,8]", "[0,-7,8]")]
    public void It_refuses_what_the_reader_refuses(string old, string replacement)
    {
        var text = Fixture("instance-1.json");
        Assert.True(IsValid(text));
        Assert.False(IsValid(text.With(old, replacement)));
        Assert.Throws<InputException>(() => Read(text.With(old, replacement), "a.json"));
    }

    private static bool IsValid(string text) => Schema.Value.Evaluate(JsonElement.Parse(text)).IsValid;

    private static string DefinitionOf(Kind kind) => JsonNamingPolicy.CamelCase.ConvertName($"{kind}");

    private static string Definition<TOwner>(string name, IEnumerable<Key<TOwner>> keys) => $$"""
            "{{name}}": {
              "additionalProperties": false,
              "properties": {
                {{string.Join(",\n        ", keys.Select(Property))}}
              }
            }
        """;

    // An amount or a count without a default is a limit, and null says that there is none.
    private static string Property<TOwner>(Key<TOwner> key)
    {
        var kind = $"\"$ref\": \"#/definitions/{DefinitionOf(key.Kind)}\"";
        var mayBeNull = key is { Default: null, Kind: Kind.Amount or Kind.Duration or Kind.Distance or Kind.Count };
        string?[] members =
        [
            mayBeNull ? $"\"anyOf\": [{{ {kind} }}, {{ \"type\": \"null\" }}]" : kind,
            key.Default is Enum choice ? $"\"default\": \"{Prose.Hyphenated($"{choice}")}\""
                : key.Default is int or double ? $"\"default\": {key.Default}" : null,
            key.Description is { } text ? $"\"description\": {JsonLayout.Text(text)}" : null,
        ];
        return $"\"{key.Name}\": {{ {string.Join(", ", members.OfType<string>())} }}";
    }
}
