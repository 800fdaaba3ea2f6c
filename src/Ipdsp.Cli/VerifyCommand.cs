using System.CommandLine;
using Ipdsp.Hosting;
using Ipdsp.Pipeline.Archives;

namespace Ipdsp.Cli;

internal sealed class VerifyCommand
{
    private const int MostFaults = 50;

    private readonly Argument<string> archive =
        new("ARCHIVE") { Description = "The zip file, or the folder that it was unpacked into." };
    private readonly Option<string> outFolder =
        Flag.Text("--out", "Where the tables go. [default: FOLDER/remade, or FILE-remade beside FILE.zip]", "DIR");

    public static Command Create()
    {
        var verify = new VerifyCommand();
        var command = new ToolCommand(
            "verify",
            "Checks every plan of an archive, and makes its tables again without solving. Exits 1 if anything differs.",
            "ipdsp verify quickstart.zip")
        {
            verify.archive,
            verify.outFolder,
        };
        command.SetAction((parsed, cancellation) => Task.FromResult(verify.Run(parsed, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, path) = (parsed.InvocationConfiguration.Output, parsed.GetRequiredValue(archive));
        var folder = parsed.GetValue(outFolder) is { Length: > 0 } given ? given
            : Directory.Exists(path) ? Path.Combine(path, "remade")
            : $"{Path.ChangeExtension(path, null)}-remade";
        using var check = new ArchiveCheck(path);
        var files = new OwnFiles(folder, "a table made from an archive");
        var results = check.Run(table => files.Write(Path.Combine(folder, table.Name), table.Content.Bytes), cancellation);
        var name = Quote.Printable(results.Plan.Name);
        output.WriteLine(check.Faults.Count == 0
            ? $"{name} is sound: the checker has passed {Prose.Count(check.Plans, "plan")}, and "
                + $"{Prose.Count(check.Tables, "table")} came out the same."
            : $"{name} is not as it was archived. It has {Prose.Count(check.Faults.Count, "fault")}:");
        foreach (var line in check.Faults.Take(MostFaults).Select(fault => $"  {fault}").Concat(results.Warnings))
        {
            output.WriteLine(Quote.Printable(line));
        }

        output.WriteLine($"The tables that follow from its runs are in {Path.GetFullPath(folder)}.");
        return check.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
