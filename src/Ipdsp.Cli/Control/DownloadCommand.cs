using Ipdsp.Pipeline.Archives;

namespace Ipdsp.Cli.Control;

internal sealed class DownloadCommand() : VisitCommand(
    "download",
    "Fetches an experiment's tables and report, its single runs, or an archive of it all.",
    "ipdsp download quickstart --out tables",
    "ipdsp download quickstart --method ga --seed 1",
    "ipdsp download quickstart --archive quickstart.zip")
{
    private readonly Option<string> outFolder = Flag.Text("--out", "Where the files go. [default: results/NAME]", "DIR");
    private readonly Option<bool> runs =
        Flag.Switch("--runs", "Fetch every run's own plan, trace and log, in place of the tables.");
    private readonly Option<string> instance = Flag.Text("--instance", "Fetch the runs on this instance.", "NAME");
    private readonly Option<string> method = Flag.Text("--method", "Fetch the runs of this method.", "LABEL");
    private readonly Option<int?> seed = Flag.Whole("--seed", "Fetch the runs with this seed.", least: 0);
    private readonly Option<string> archive =
        Flag.Text("--archive", "Write the whole experiment as one file, which `ipdsp verify` checks.", "FILE.zip");

    protected override Symbol[] Inputs => [Experiment, outFolder, runs, instance, method, seed, archive];

    protected override Task<int> WorkAsync() =>
        Value(archive) is not null && Flag.FirstGiven(Parsed, outFolder, runs, instance, method, seed) is { } other
            ? throw new InputException($"{other.Name} does not go with --archive, which holds the whole experiment in one file.")
            : base.WorkAsync();

    protected override async Task<string> AnswerAsync(PipelineServices pipeline)
    {
        var name = Value(Experiment);
        var folder = PathOr(outFolder, FolderOf(name));
        if (Flag.FirstGiven(Parsed, archive, runs, instance, method, seed) is null)
        {
            var status = await new ResultFolder(folder).DownloadAsync(pipeline, name, Cancellation)
                ?? throw StatusText.Unknown(name);
            var what = status.Partial ? "partial results" : "files";
            return $"{StatusText.Of(status)}\nThe {what} are in {Path.GetFullPath(folder)}.";
        }

        var stored = await StoredRuns.OfAsync(name, pipeline.Storage, Cancellation) ?? throw StatusText.Unknown(name);
        if (Value(archive) is { } path)
        {
            await OwnFiles.Beside(path, "an archive")
                .WriteAsync(path, zip => ArchiveWriter.WriteAsync(stored, zip, Cancellation));
            return Fetched(stored, stored.Plan.RunCount, path);
        }

        var (chosen, files) = (stored.Select(Value(instance), Value(method), Value(seed)), new OwnFiles(folder, "a run's file"));
        await foreach (var (file, bytes, _) in stored.FilesAsync(chosen, Cancellation))
        {
            files.Write(Path.Combine(folder, file), bytes);
        }

        return Fetched(stored, chosen.Count, Path.Combine(folder, "runs"));
    }

    private static string Fetched(StoredRuns stored, int wanted, string path) =>
        (stored.Fetched == wanted ? "" : $"Only {stored.Fetched:N0} of {Prose.Count(wanted, "run")} have ended. ")
        + $"{Prose.Count(stored.Fetched, "run")} {(stored.Fetched == 1 ? "is" : "are")} in {Path.GetFullPath(path)}.";
}
