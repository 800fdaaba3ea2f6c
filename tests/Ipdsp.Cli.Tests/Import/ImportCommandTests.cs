using System.IO.Enumeration;
using Ipdsp.Cli.Import;
using static Ipdsp.Cli.Tests.Import.MadeUpSources;

namespace Ipdsp.Cli.Tests.Import;

public sealed class ImportCommandTests : IDisposable
{
    private const string Loggi = "cvrplib/other/Loggi-n401-k23";

    private readonly MadeUpSources sources = new();

    public void Dispose() => sources.Dispose();

    [Fact]
    public async Task A_manifest_that_was_refused_runs_once_its_source_is_imported()
    {
        string[] dryRun = ["run", sources.Manifest("roads.json"), "--dry-run"];
        Assert.Equal(2, (await Outcome.Of(dryRun)).Code);
        sources.WriteRoads();
        var import = await sources.ImportAsync();
        Assert.Equal((0, ""), (import.Code, import.Error));
        Assert.Matches(@"(?m)^  roads.json\r?$", import.Output);
        Assert.Contains("  drawn.json, given --solvers with hgs", import.Output, StringComparison.Ordinal);
        Assert.Matches(@"geismar.json lacks\s+from \S+hmarko89/PTSP-supplementary: instance_i1.json", import.Output);
        var run = await Outcome.Of(dryRun);
        Assert.Equal((0, ""), (run.Code, run.Error));
    }

    [Fact]
    public void Every_file_that_a_manifest_wants_from_the_data_folder_is_one_that_is_imported()
    {
        var files = BenchmarkData.Files(new SourceFolders([sources[""]], sources.Data(), _ => { }));
        var wanted = ManifestNeeds.In(Repository.PathOf("examples", "benchmarks")).SelectMany(manifest => manifest.Patterns)
            .Where(pattern => pattern.StartsWith("data/", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(wanted);
        Assert.All(wanted, pattern => Assert.Contains(
            files, file => FileSystemName.MatchesSimpleExpression(pattern, $"data/{file.Folder}/{file.Name}")));
    }

    [Fact]
    public async Task The_stand_ins_are_enough_for_a_dry_run()
    {
        var solvers = Repository.PathOf("examples", "outside", "stand-ins.json");
        var manifest = Repository.PathOf("examples", "benchmarks", "drawn.json");
        var run = await Outcome.Of("run", manifest, "--dry-run", "--solvers", solvers, "--out", sources["results"]);
        Assert.Equal((0, ""), (run.Code, run.Error));
    }

    [Fact]
    public async Task Later_imports_add_to_a_part_of_a_set()
    {
        sources.WriteRoads();
        var part = await sources.ImportAsync("CVRPLIB/DIMACS/Instances");
        Assert.Matches(@"roads.json lacks\s+from \S+vidalt/CVRPLIB: Loggi-n401-k23.sol and ORTEC-n242-k12.sol", part.Output);
        var rest = await sources.ImportAsync();
        Assert.Matches("^Wrote 2 files under .*, where 2 stayed the same", rest.Output);
        Assert.DoesNotContain("roads.json lacks", rest.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Copies_that_differ_in_line_endings_give_one_result_in_any_order()
    {
        sources.Write("a/Loggi-n401-k23.vrp", Vrplib);
        sources.Write("b/deep/LOGGI-N401-K23.VRP", Vrplib.ReplaceLineEndings("\r\n"));
        Assert.Equal(0, (await sources.ImportAsync("a", "b")).Code);
        Assert.Equal(Vrplib.ReplaceLineEndings("\r\n"), File.ReadAllText(sources.Data($"{Loggi}.vrp")));
        Assert.StartsWith("Wrote 0 files", (await sources.ImportAsync("b", "a", "b/deep")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_cheapest_valid_solution_is_taken()
    {
        sources.WriteRoads();
        sources.Write("older/Loggi-n401-k23.sol", "Route #1: 1\nRoute #2: 2\nCost 30\n");
        var invalid = sources.Write("wrong/Loggi-n401-k23.sol", "Route #1: 1\nCost 10\n");
        var import = await sources.ImportAsync();
        Assert.Equal((0, OneRoute), (import.Code, File.ReadAllText(sources.Data($"{Loggi}.sol"))));
        Assert.StartsWith($"{invalid}: This is no valid plan", import.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_instance_with_prizes_is_told_from_its_namesake_without()
    {
        var withPrizes = Vrplib.Replace("DEPOT_", "PRIZE_SECTION\n1 0\n2 50\n3 50\nDEPOT_", StringComparison.Ordinal);
        foreach (var name in new[] { "R1_10_1", "R1_10_2" })
        {
            sources.Write($"VRPTW/{name}.vrp", Vrplib);
            sources.Write($"VRPTW/{name}.sol", OneRoute);
            sources.Write($"PCVRPTW/{name}.vrp", withPrizes);
            sources.Write($"PCVRPTW/{name}.sol", "Route #1: 1\nCost 60\n");
        }

        var import = await sources.ImportAsync();
        Assert.Equal((0, ""), (import.Code, import.Error));
        string[] files = ["windows/R1_10_1.vrp", "windows/R1_10_1.sol", "prizes/R1_10_2.vrp", "prizes/R1_10_2.sol"];
        Assert.Equal(
            [Vrplib, OneRoute, withPrizes, "Route #1: 1\nCost 60\n"],
            files.Select(file => File.ReadAllText(sources.Data($"rich/{file}"))));
    }

    [Fact]
    public async Task A_file_that_the_user_has_changed_stays_and_nothing_is_written()
    {
        sources.Write("first/ORTEC-n242-k12.vrp", Vrplib);
        await sources.ImportAsync();
        var own = sources.Data("cvrplib/other/ORTEC-n242-k12.vrp");
        File.WriteAllText(own, "mine");
        sources.WriteRoads();
        var import = await sources.ImportAsync();
        Assert.Equal((2, "mine", false), (import.Code, File.ReadAllText(own), File.Exists(sources.Data($"{Loggi}.vrp"))));
        Assert.Contains($"{own} has been changed", import.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_earlier_import_is_not_taken_for_a_source()
    {
        sources.WriteRoads();
        await sources.ImportAsync();
        var changed = Vrplib.Replace("CAPACITY : 10", "CAPACITY : 9", StringComparison.Ordinal);
        sources.Write("CVRPLIB/DIMACS/Instances/Loggi-n401-k23.vrp", changed);
        Assert.Equal((0, changed), ((await sources.ImportAsync("..")).Code, File.ReadAllText(sources.Data($"{Loggi}.vrp"))));
    }

    [SkippableFact]
    public async Task Links_are_followed_even_in_a_circle()
    {
        Skip.If(OperatingSystem.IsWindows(), "A link takes special rights.");
        sources.WriteRoads();
        Directory.CreateDirectory(sources["links"]);
        Directory.CreateSymbolicLink(sources["links/clone"], sources["CVRPLIB"]);
        Directory.CreateSymbolicLink(sources["CVRPLIB/back"], sources["links"]);
        Assert.StartsWith("Wrote 4 files", (await sources.ImportAsync("links")).Output, StringComparison.Ordinal);
    }
}
