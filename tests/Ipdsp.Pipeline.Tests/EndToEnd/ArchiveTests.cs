using System.IO.Compression;
using System.Security.Cryptography;
using Ipdsp.Pipeline.Archives;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

/// <summary>Fixtures/archive-1.zip is an archive of the first version, of the study below. Never change it.</summary>
public sealed class ArchiveTests : Sandbox
{
    private const string Study = """
        { "instances": [ { "generate": { "customers": 6, "nsl": 4.56, "seeds": 1 }, "grid": { "vehicles": [1, 6] } },
                         { "generate": { "customers": 6, "trade": "meals", "seeds": 1 }, "bestKnown": "best.csv" } ],
          "methods": [ { "name": "auto", "label": "a/b", "iterations": 200, "repetitions": 2 },
                       { "name": "produce-first", "iterations": 200, "grid": { "rule": ["due", "listed"] } } ],
          "timeLimits": [30, 60], "seed": 5, "targets": 2 }
        """;

    private const string Run = "runs/meals-n6-seed1/a_b-seed6/";

    private static readonly string Stored = Repository.PathOf("tests", "Ipdsp.Pipeline.Tests", "Fixtures", "archive-1.zip");

    [Fact]
    public async Task An_archive_is_checked_elsewhere_gives_the_same_tables_and_runs_again()
    {
        Settings["IPDSP_RUNNER"] = null;
        var storage = await NewStorageAsync();
        Write("best.csv", "instance,cost\nmeals-n6-seed1,50");
        await ExitsAsync(0, "run", Write("study.json", Study), "--out", "./out", "--storage", storage);

        await ExitsAsync(0, "download", "study", "--archive", "./study.zip", "--storage", storage);
        await ZipFile.ExtractToDirectoryAsync(PathOf("study.zip"), PathOf("elsewhere"));
        await Ipdsp("verify", "elsewhere").ExitsAsync(0);

        string[] tables = ["runs.csv", "gap-table.csv", "integration-table.csv", "tables.tex", "report.html"];
        Assert.All(tables, table =>
            Assert.Equal(File.ReadAllText(PathOf("out", table)), File.ReadAllText(PathOf("elsewhere", "remade", table))));

        // Every run is found to be done, so the manifest names the very same; and with their factors and best known costs.
        await ExitsAsync(0, "run", "./elsewhere/manifest.json", "--out", "./again", "--storage", storage);
        Assert.Equal(File.ReadAllText(PathOf("out", "runs.csv")), File.ReadAllText(PathOf("again", "runs.csv")));

        // The build that wrote an archive also holds its report to the runs.
        Write("elsewhere/tables/report.html", File.ReadAllText(PathOf("out", "report.html")).Replace(">0.00<", ">0.01<"));
        Assert.Contains("tables/report.html is not what the runs give.", FaultsOf("elsewhere"));

        // A run's own plan keeps the production that its method fixed.
        const string Instance = "n6-nsl4.56-seed1-vehicles=6";
        await ExitsAsync(0, "download", "study", "--instance", Instance, "--method", "produce-first-rule=listed",
            "--out", "./one", "--storage", storage);
        var folder = Assert.Single(Directory.GetDirectories(PathOf("one", "runs", Instance)));
        var made = PlanFile.Read(Path.Combine(folder, "plan.json")).Routes.SelectMany(route => route.Stops)
            .OrderBy(stop => stop.ProductionStart);
        Assert.Equal(["1", "2", "3", "4", "5", "6"], made.Select(stop => stop.Id));
        Assert.Equal(["log.json", "plan.json", "trace.csv"], Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        await ExitsAsync(2, "download", "study", "--seed", "1", "--storage", storage);
    }

    [Fact]
    public void An_archive_of_the_first_version_is_sound()
    {
        using var check = new ArchiveCheck(Stored);

        var results = check.Run(_ => { }, None);

        Assert.Empty(check.Faults);
        Assert.Equal((12, 4), (results.Outcomes.Count, check.Tables));
        Assert.InRange(check.Plans, results.Outcomes.Count(row => row.Cost is not null) + 2, 15);
    }

    [Theory]
    [InlineData(Run + "plan.json", "\"arrival\": ", "\"arrival\": 1", Run + "plan.json: Route 1: ")]
    [InlineData(Run + "plan.json", "\"routes\"", "\"routs\"", Run + "plan.json: $.routes")]
    [InlineData(Run + "log.json", "\"cost\": ", "\"cost\": 1", Run + "plan.json: It costs ")]
    [InlineData(Run + "log.json", "\"key\": \"", "\"key\": \"0", Run + "log.json is of another instance")]
    [InlineData(Run + "trace.csv", "vehicles\n", "vehicles\n0,1,,1\n", "tables/runs.csv, line ")]
    [InlineData(
        "tables/plans/meals-n6-seed1.json", "\"departure\": ", "\"departure\": 1", "tables/plans/meals-n6-seed1.json: Route 1")]
    [InlineData("machines.csv", ",12,", ",13,", "machines.csv, line 2: runs is \"13\"")]
    [InlineData("tables/gap-table.csv", "complete", "partial", "tables/gap-table.csv, line 2: results is \"partial\"")]
    [InlineData(
        "instances/meals-n6-seed1.json", "\"demand\": ", "\"demand\": 1", "instances/meals-n6-seed1.json is not the instance")]
    public void An_altered_file_is_named_even_if_its_hash_is_altered_too(string file, string before, string after, string fault)
    {
        ZipFile.ExtractToDirectory(Stored, PathOf("a"));
        string Hash() => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(PathOf("a", file))));
        var hash = Hash();
        Write($"a/{file}", File.ReadAllText(PathOf("a", file)).Replace(before, after, StringComparison.Ordinal));
        Assert.Contains($"{file} has been changed since it was archived.", FaultsOf("a"));

        Write("a/SHA256SUMS", File.ReadAllText(PathOf("a", "SHA256SUMS"))
            .Replace($"{hash}  {file}", $"{Hash()}  {file}", StringComparison.Ordinal));

        Assert.Contains(FaultsOf("a"), line => line.StartsWith(fault, StringComparison.Ordinal));
    }

    [Fact]
    public void A_missing_or_added_file_is_named_and_none_outside_the_archive_is_read()
    {
        ZipFile.ExtractToDirectory(Stored, PathOf("a"));
        File.Delete(PathOf("a", Run, "plan.json"));
        Write("a/tables/new.csv", "");
        File.AppendAllText(PathOf("a", "SHA256SUMS"), $"0  ../beside\n0  {Write("beside", "")}\n");

        Assert.Equal(3, FaultsOf("a").Count(fault => fault.EndsWith(" is missing.", StringComparison.Ordinal)));
        Assert.Equal("tables/new.csv has been added since it was archived.", FaultsOf("a")[0]);
    }

    [Theory]
    [InlineData("timeLimits", "limits")]
    [InlineData("rule=listed", "rule=due")]
    [InlineData("instanceFiles", "files")]
    public void An_index_that_has_been_spoilt_is_refused(string before, string after)
    {
        ZipFile.ExtractToDirectory(Stored, PathOf("a"));
        Write("a/archive.json", File.ReadAllText(PathOf("a", "archive.json")).Replace(before, after, StringComparison.Ordinal));

        Assert.StartsWith("archive.json: It does not list", Assert.Throws<InputException>(() => FaultsOf("a")).Message);
    }

    [Fact]
    public void What_is_no_archive_is_refused()
    {
        File.WriteAllBytes(PathOf("cut.zip"), File.ReadAllBytes(Stored)[..5000]);

        Assert.Contains("is cut short", Assert.Throws<InputException>(() => FaultsOf("cut.zip")).Message);
        Assert.Contains("has no SHA256SUMS", Assert.Throws<InputException>(() => FaultsOf("")).Message);
    }

    private IReadOnlyList<string> FaultsOf(string archive)
    {
        using var check = new ArchiveCheck(PathOf(archive));
        check.Run(_ => { }, None);
        return check.Faults;
    }
}
