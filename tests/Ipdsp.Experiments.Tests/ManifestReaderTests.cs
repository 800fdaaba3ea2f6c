using System.Text;

namespace Ipdsp.Experiments.Tests;

public sealed class ManifestReaderTests
{
    private static readonly string Stored = File.ReadAllText(Sample.Fixture("manifest-1.json"));

    private static Manifest Read(string json) => Read(Encoding.UTF8.GetBytes(json));

    private static Manifest Read(byte[] content)
    {
        var manifest = ManifestReader.Parse(content, "m.json");
        manifest.ThrowIfAny(manifest.Faults);
        return manifest;
    }

    private static string Refusal(string json) => Assert.Throws<InputException>(() => Read(json)).Message;

    [Fact]
    public void A_stored_manifest_opens()
    {
        var manifest = Read(Stored);

        var (files, large) = (Assert.IsType<FileSource>(manifest.Instances[0]), manifest.Methods[1]);
        Assert.Equal(("orders/*.csv", 90, "times.csv"), (files.Pattern, files.Options.ShelfLife, files.Options.Matrix));
        Assert.Equal((6, 7), (Assert.IsType<GeneratedSource>(manifest.Instances[1]).Count, manifest.Seed));
        Assert.Equal([[30, 60], [5]], manifest.Methods.Select(method => method.TimeLimits));
        Assert.Equal(("ga", "ga-large", 2, 900), (large.Name, large.Label, large.Repetitions, large.Iterations));
        Assert.Equal(
            ["[mutation, 0.25]", "[population, 1000]", "[restart, true]"], large.Parameters.Select(pair => pair.ToString()));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_comments_and_trailing_commas_change_nothing(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var typed = "// Monday\r\n" + Stored.Replace("[60, 30]", "[60, /* s */ 30,]", StringComparison.Ordinal);

        var manifest = Read([.. encoding.Preamble, .. encoding.GetBytes(typed)]);

        Assert.Equivalent(Read(Stored), manifest, strict: true);
    }

    [Fact]
    public void Every_fault_is_named_by_its_path_at_once()
    {
        var lines = Refusal("""
            { "instances": [ { "file": "a.json" }, { "generate": { "customers": [5, 10001], "nsl": 0, "seed": [1] } } ],
              "methods": [ "gaa", { "name": "ga", "repetitions": 0, "parameters": { "populaton": 5, "mutation": 2 } }, "ga" ],
              "timeLimits": [10, 3601], "sead": 1 }
            """).Split('\n');

        (string Path, string Says)[] expected =
        [
            ("$.sead", "Did you mean \"seed\"?"),
            ("$.instances[0].file", "Did you mean \"files\"?"),
            ("$.instances[0]", "either \"files\" or \"generate\""),
            ("$.instances[1].generate.seed", "Did you mean \"seeds\"?"),
            ("$.instances[1].generate.customers[1]", "10,000"),
            ("$.instances[1].generate.nsl", "above 0"),
            ("$.instances[1].generate.seeds", "missing"),
            ("$.timeLimits[1]", "3,600"),
            ("$.methods[0]", "Did you mean \"ga\"?"),
            ("$.methods[1].repetitions", "from 1"),
            ("$.methods[1].parameters.populaton", "Did you mean \"population\"?"),
            ("$.methods[1].parameters.mutation", "from 0 to 1"),
            ("$.methods[2]", "\"label\" of its own"),
        ];
        Assert.Equal($"m.json: There are {expected.Length} faults.", lines[0]);
        Assert.All(expected.Zip(lines[1..]), fault =>
        {
            Assert.StartsWith($"  {fault.First.Path}: ", fault.Second, StringComparison.Ordinal);
            Assert.Contains(fault.First.Says, fault.Second, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("manifest/1", "manifest/2", "$.format: This must be \"ipdsp-manifest/1\"")]
    [InlineData("[ \"search\",", "[ null,", "$.methods[0]: This is null.")]
    [InlineData("ga-large", "two\\nlines", "$.methods[1].label: This must be one line")]
    public void A_fault_is_refused_with_its_cause(string good, string bad, string cause) =>
        Assert.Contains(cause, Refusal(Stored.Replace(good, bad, StringComparison.Ordinal)), StringComparison.Ordinal);

    [Fact]
    public void A_manifest_over_a_megabyte_is_refused() =>
        Assert.Contains("limit of 1 MB", Refusal(Stored + new string(' ', 1 << 20)), StringComparison.Ordinal);

    [Fact]
    public void A_mutated_manifest_is_read_or_refused() =>
        Mutations.AssertHandled(Stored, content => Read(content));
}
