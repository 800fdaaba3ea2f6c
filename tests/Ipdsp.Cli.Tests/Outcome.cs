using System.Text.Json;

namespace Ipdsp.Cli.Tests;

/// <summary>What a command did.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    public static string[] Orders => [Case("orders.csv"), "--shelf-life", "75", "--capacity", "150", "--fixed-cost", "50"];

    public JsonElement Json => JsonElement.Parse(Output);

    public static string Case(string name) => Repository.PathOf("tests", "cases", name);

    /// <summary>Runs the tool in this process.</summary>
    public static Task<Outcome> Of(params string[] args) => Of(args, _ => { }, CancellationToken.None);

    public static async Task<Outcome> Of(string[] args, Action<string> onError, CancellationToken cancellation)
    {
        using var output = new StringWriter();
        using var error = new Watched(onError);
        var code = await Tool.RunAsync(args, output, error, cancellation);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    private sealed class Watched(Action<string> onWrite) : StringWriter
    {
        public override void Write(string? value)
        {
            base.Write(value);
            onWrite(value ?? "");
        }
    }
}
