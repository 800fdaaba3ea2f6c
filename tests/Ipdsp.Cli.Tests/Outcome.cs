using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ipdsp.Cli.Tests;

/// <summary>What a command did.</summary>
internal sealed partial record Outcome(int Code, string Output, string Error)
{
    public static string[] Orders => [Case("orders.csv"), "--shelf-life", "75", "--capacity", "150", "--fixed-cost", "50"];

    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>The arguments of the command with which a refusal ends.</summary>
    public string[] MendedCommand => [.. ShellWord().Matches(Error.TrimEnd().Split("\n  ipdsp")[^1])
        .Select(word => string.Concat(word.Groups["part"].Captures))];

    public static string Case(string name) => Repository.PathOf("tests", "cases", name);

    /// <summary>Solves with a command line whose files are in a folder of cases.</summary>
    public static Task<Outcome> OfCase(string folder, string line, params string[] more) => Of(
    [
        "solve", "--time-limit", "5min", .. more,
        .. line.Split(' ').Select(word => File.Exists(Case($"{folder}/{word}")) ? Case($"{folder}/{word}") : word),
    ]);

    /// <summary>Runs the tool in this process.</summary>
    public static Task<Outcome> Of(params string[] args) => Of(args, _ => { }, CancellationToken.None);

    public static async Task<Outcome> Of(string[] args, Action<string> onError, CancellationToken cancellation)
    {
        using var output = new StringWriter();
        using var error = new Watched(onError);
        var code = await Tool.RunAsync(args, new() { Output = output, Error = error }, cancellation);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    // As a POSIX shell splits a command. Anything that it would expand does not match.
    [GeneratedRegex(@"(?<= )(?:'(?<part>[^']*)'|\\(?<part>')|(?<part>[\w.,:/=+-]+))+(?= |$)")]
    private static partial Regex ShellWord();

    private sealed class Watched(Action<string> onWrite) : StringWriter
    {
        public override void Write(string? value)
        {
            base.Write(value);
            onWrite(value ?? "");
        }
    }
}
