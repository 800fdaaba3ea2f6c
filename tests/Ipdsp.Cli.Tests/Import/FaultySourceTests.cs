using static Ipdsp.Cli.Tests.Import.MadeUpSources;

namespace Ipdsp.Cli.Tests.Import;

public sealed class FaultySourceTests : IDisposable
{
    private const string Instance = "CVRPLIB/DIMACS/Instances/Loggi-n401-k23.vrp";
    private const string Solution = "CVRPLIB/DIMACS/Solutions/Loggi-n401-k23.sol";
    private const string Places = "PTSP/instances/geismar/instance_i1.json";
    private const string Trips = "PTSP/solutions/geismar/best_known/sol_i1_Q300_B300_r1.json";

    private readonly MadeUpSources sources = new();

    public static TheoryData<string, string, string> Faults => new()
    {
        { Instance, "", "The file is empty." },
        { Instance, "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "git lfs pull" },
        { Instance, "<!DOCTYPE html><html>Not found</html>", "in another format" },
        { Instance, Vrplib.Split("DEPOT_SECTION")[0], "cut short" },
        { "other/Loggi-n401-k23.vrp", Vrplib.Replace("3 6 8", "3 6 9", StringComparison.Ordinal), "different instances" },
        { Solution, "Route #1: 1 2\n", "states no cost" },
        { Solution, "Route #1: 1 2\nCost 2", "said to cost 2" },
        { "C101.txt", Solomon(25), "25 customers, not 100" },
        { "C101.txt", Solomon()[..^2], "cut short" },
        { "C101.txt", Solomon()[..^9], "must hold 7 numbers" },
        { "C101.txt", Vrplib, "not in Solomon's format" },
        { Places, """[ { "demand": 0, "x": 0, "y": 0 }, { "dem""", "not valid JSON" },
        { Places, """[ { "demand": 0, "x": 0, "y": 0 }, { "demand": 1, "x": 5 } ]""", "$[1].y: This is required" },
        { Places, """[ { "demand": 7, "x": 0, "y": 0 }, { "demand": 1, "x": 5, "y": 5 } ]""", "must start with the plant" },
        { Places, """{ "customers": [] }""", "must be a list" },
        { Trips, "[[1]]", "\"2\" is not visited" },
        { Trips, "[[[1], [2]]]", "must be a whole number" },
    };

    public void Dispose() => sources.Dispose();

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_faulty_file_is_named_with_the_cause_and_nothing_is_written(string path, string content, string cause)
    {
        sources.WriteRoads();
        sources.WritePtsp();
        var faulty = sources.Write(path, content);
        var import = await sources.ImportAsync();
        Assert.Equal((2, "", false), (import.Code, import.Output, Directory.Exists(sources.Data())));
        Assert.Contains(faulty, import.Error, StringComparison.Ordinal);
        Assert.Contains(cause, import.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("absent", "There is no such folder.")]
    [InlineData("unrelated/download.zip", "unpack it")]
    [InlineData("unrelated", "https://github.com/PyVRP/Instances")]
    public async Task A_folder_that_is_no_source_is_refused(string folder, string cause)
    {
        sources.Write("unrelated/download.zip", "PK");
        var import = await sources.ImportAsync(folder);
        Assert.Equal((2, false), (import.Code, Directory.Exists(sources.Data())));
        Assert.Contains(cause, import.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_without_manifests_is_given_no_data()
    {
        sources.WriteRoads();
        var import = await Outcome.Of("import", sources[""], "--out", sources["elsewhere"]);
        Assert.Equal((2, false), (import.Code, Directory.Exists(sources["elsewhere"])));
        Assert.Contains("There is no manifest here.", import.Error, StringComparison.Ordinal);
    }
}
