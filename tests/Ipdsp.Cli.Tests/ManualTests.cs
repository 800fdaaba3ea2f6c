using System.Text.RegularExpressions;

namespace Ipdsp.Cli.Tests;

/// <summary>Runs the manual's commands one after another, beside a copy of the examples.</summary>
/// <remarks>They name files from the working folder, which is the whole process's, so no other test runs beside them.</remarks>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed partial class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string usualFolder = Environment.CurrentDirectory;

    public ManualTests() => Environment.CurrentDirectory = scratch.Folder;

    public void Dispose()
    {
        Environment.CurrentDirectory = usualFolder;
        scratch.Dispose();
    }

    [Theory]
    [InlineData("commands.md")]
    [InlineData("planning-a-day.md")]
    [InlineData("planning-again.md")]
    [InlineData("products.md")]
    [InlineData("road.md")]
    [InlineData("working-day.md")]
    public async Task The_commands_of_a_page_succeed(string page)
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories))
        {
            var copy = scratch[Path.GetRelativePath(Repository.Root, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var commands =
            Command().Matches(File.ReadAllText(Repository.PathOf("docs", page)).Replace("\\\n", "", StringComparison.Ordinal));
        Assert.NotEmpty(commands);
        foreach (Match command in commands)
        {
            // On a busy machine a short time limit may pass before the first plan.
            var args = TimeLimit().Replace(command.Groups["args"].Value, "--method search --iterations 200");
            var outcome = await Outcome.Of([.. Word().Matches(args).Select(word => word.Value.Trim('"'))]);
            Assert.True(outcome is { Code: 0, Output.Length: > 0 }, $"{command}\n{outcome.Error}\n{outcome.Output}");
            if (command.Groups["file"].Success)
            {
                scratch.Write(command.Groups["file"].Value, outcome.Output);
            }
        }
    }

    [GeneratedRegex(@"^ipdsp (?<args>[^>\n]+)(> (?<file>\S+))?$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"--time-limit \S+")]
    private static partial Regex TimeLimit();
}
