using Ipdsp.Pipeline.Archives;

namespace Ipdsp.Cli.Control;

internal sealed class VerifyCommand() : Subcommand(
    "verify",
    "Checks every plan of an archive, and makes its tables again without solving. Exits 1 if anything differs.",
    "ipdsp verify quickstart.zip")
{
    private const int MostFaults = 50;

    private readonly Argument<string> archive =
        new("ARCHIVE") { Description = "The zip file, or the folder that it was unpacked into." };
    private readonly Option<string> outFolder =
        Flag.Text("--out", "Where the tables go. [default: FOLDER/remade, or FILE-remade beside FILE.zip]", "DIR");

    protected override Symbol[] Inputs => [archive, outFolder];

    protected override int Run()
    {
        var path = Value(archive);
        var usual = Directory.Exists(path) ? Path.Combine(path, "remade") : $"{Path.ChangeExtension(path, null)}-remade";
        var folder = PathOr(outFolder, usual);
        using var check = new ArchiveCheck(path);
        var files = new OwnFiles(folder, "a table made from an archive");
        var results = check.Run(table => files.Write(Path.Combine(folder, table.Name), table.Bytes), Cancellation);
        var name = Quote.Printable(results.Plan.Name);
        Output.WriteLine(check.Faults.Count == 0
            ? $"{name} is sound: the checker has passed {Prose.Count(check.Plans, "plan")}, and "
                + $"{Prose.Count(check.Tables, "table")} came out the same."
            : $"{name} is not as it was archived. It has {Prose.Count(check.Faults.Count, "fault")}:");
        foreach (var line in check.Faults.Take(MostFaults).Select(fault => $"  {fault}").Concat(results.Warnings))
        {
            Output.WriteLine(Quote.Printable(line));
        }

        Output.WriteLine($"The tables that follow from its runs are in {Path.GetFullPath(folder)}.");
        return check.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
