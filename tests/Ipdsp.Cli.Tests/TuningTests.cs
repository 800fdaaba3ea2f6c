using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Ipdsp.Experiments;

namespace Ipdsp.Cli.Tests;

public sealed partial class TuningTests
{
    private static readonly string Folder = Repository.PathOf("examples", "irace");

    [SkippableFact]
    public async Task A_small_irace_run_ends_with_an_entry_for_a_manifest()
    {
        Skip.If(OperatingSystem.IsWindows() || Programs.Find("Rscript") is null, "This needs a POSIX shell, and R on the PATH.");
        Skip.If((await Rscript("-e", "library(irace)")).Code != 0, "R has no irace.");

        var outcome = await Rscript(
            "tune.R", "--scenario", "scenario-ga.txt", "--max-experiments", "12", "--iterations", "1", "--first-test", "2",
            "--mu", "2", "--min-survival", "1", "--parallel", "2", "--seed", "1");

        Assert.True(outcome.Code == 0, outcome.Error);
        Assert.Matches(@"mean value:\s+\d", outcome.Error);
        Assert.Equal(["crossover", "generations", "mutation", "parents", "population", "restart"], Pasted(outcome.Output).Keys);
    }

    [Theory]
    [InlineData("ga", "least")]
    [InlineData("ga", "most")]
    [InlineData("search", "least")]
    [InlineData("search", "most")]
    public void The_method_takes_every_parameter_to_the_end_of_its_range(string method, string end)
    {
        var ranges = Range().Matches(File.ReadAllText(Path.Combine(Folder, $"parameters-{method}.txt")));
        var values = string.Join(", ", ranges.Select(range => $"\"{range.Groups["name"]}\": {range.Groups[end]}"));

        Assert.InRange(Pasted($$"""{ "name": "{{method}}", "parameters": { {{values}} } }""").Count, 4, ranges.Count);
    }

    private static IReadOnlyDictionary<string, string> Pasted(string entry)
    {
        var json = $$"""{ "instances": [{ "files": "a.json" }], "methods": [{{entry}}], "timeLimits": [1] }""";
        var manifest = ManifestReader.Parse(Encoding.UTF8.GetBytes(json), "tuned.json");
        Assert.Empty(manifest.Faults);
        return manifest.Methods.Single().Parameters;
    }

    private static async Task<Outcome> Rscript(params string[] args)
    {
        // The runner splits IPDSP at spaces, which the checkout's path may have and a temporary script's has not.
        using var scratch = new Scratch();
        var tool = scratch.Write("ipdsp.sh", "exec dotnet \"$IPDSP_DLL\" \"$@\"\n");
        using var process = Process.Start(new ProcessStartInfo("Rscript", args)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["IPDSP"] = $"sh {tool}", ["IPDSP_DLL"] = typeof(Tool).Assembly.Location, ["IPDSP_SECONDS"] = "0.2" },
        })!;
        return await process.FinishAsync();
    }

    [GeneratedRegex("""--param (?<name>\w+)=".*\((?<least>[\d.]+), (?<most>[\d.]+)\)""")]
    private static partial Regex Range();
}
