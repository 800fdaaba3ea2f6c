namespace Ipdsp.Cli.Control;

internal sealed class CompareCommand() : Subcommand(
    "compare",
    "Lists what got worse or better between two results, beyond noise. Exits 1 on a regression, and 4 if undecided.",
    "ipdsp compare results/before results/after")
{
    private readonly Argument<string> old = new("OLD") { Description = "An experiment's folder, or its runs.csv." };
    private readonly Argument<string> @new = new("NEW") { Description = "The same, for the result to be judged." };

    protected override Symbol[] Inputs => [old, @new];

    protected override int Run()
    {
        var comparison = Comparison.Of(Read(Value(old)), Read(Value(@new)));
        if (!comparison.HasSharedRuns)
        {
            throw new InputException(
                $"{Value(old)} and {Value(@new)} have no finished run of the same method, instance and time limit. "
                + string.Join(' ', comparison.Notes));
        }

        Output.Write(comparison.ToText());
        return comparison.Judgement.Finding switch
        {
            Finding.NoRegression => ExitCode.Done,
            Finding.Regression => ExitCode.Failed,
            _ => ExitCode.Undecided,
        };
    }

    private IReadOnlyList<RunRow> Read(string path)
    {
        var file = InputFile.FromPath(Directory.Exists(path) ? Path.Combine(path, ResultFiles.Runs) : path);
        file.OnWarning = Error.WriteLine;
        using var text = file.OpenText();
        return RunsCsv.Read(text, file.Name);
    }
}
