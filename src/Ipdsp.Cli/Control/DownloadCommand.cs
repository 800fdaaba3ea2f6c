using System.CommandLine;
using Ipdsp.Hosting;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Archives;

namespace Ipdsp.Cli.Control;

internal sealed class DownloadCommand : StorageCommand
{
    private readonly Argument<string> name = NameArgument();
    private readonly Option<string> outFolder = Flag.Text("--out", "Where the files go. [default: results/NAME]", "DIR");
    private readonly Option<bool> runs =
        Flag.Switch("--runs", "Fetch every run's own plan, trace and log, in place of the tables.");
    private readonly Option<string> instance = Flag.Text("--instance", "Fetch the runs on this instance.", "NAME");
    private readonly Option<string> method = Flag.Text("--method", "Fetch the runs of this method.", "LABEL");
    private readonly Option<int?> seed = Flag.Whole("--seed", "Fetch the runs with this seed.", least: 0);
    private readonly Option<string> archive =
        Flag.Text("--archive", "Write the whole experiment as one file, which `ipdsp verify` checks.", "FILE.zip");
    private readonly StorageOption storage = new("results/NAME or results");

    public DownloadCommand()
        : base(new(
            "download",
            "Fetches an experiment's tables and report, its single runs, or an archive of it all.",
            "ipdsp download quickstart --out tables",
            "ipdsp download quickstart --method ga --seed 1",
            "ipdsp download quickstart --archive quickstart.zip")) =>
        Add(name, outFolder, runs, instance, method, seed, archive, storage);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var experiment = ExperimentName.Checked(parsed.GetRequiredValue(name));
        var folder = parsed.GetValue(outFolder) is { Length: > 0 } given ? given : StorageOption.FolderOf(experiment);
        Option? FirstGiven(params Option[] options) =>
            Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });
        if (parsed.GetValue(archive) is not null && FirstGiven(outFolder, runs, instance, method, seed) is { } other)
        {
            throw new InputException($"{other.Name} does not go with --archive, which holds the whole experiment in one file.");
        }

        await output.WriteLineAsync(await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment)),
            error,
            pipeline => parsed.GetValue(archive) is { } path ? ArchiveAsync(pipeline, path)
                : FirstGiven(runs, instance, method, seed) is not null ? RunsAsync(pipeline)
                : TablesAsync(pipeline),
            cancellation));
        return ExitCode.Done;

        async Task<StoredRuns> StoredAsync(PipelineServices pipeline) =>
            await StoredRuns.OfAsync(experiment, pipeline.Storage, cancellation) ?? throw StatusText.Unknown(experiment);

        async Task<string> TablesAsync(PipelineServices pipeline)
        {
            var status = await new ResultFolder(folder).DownloadAsync(pipeline, experiment, cancellation)
                ?? throw StatusText.Unknown(experiment);
            var what = status.Partial ? "partial results" : "files";
            return $"{StatusText.Of(status)}\nThe {what} are in {Path.GetFullPath(folder)}.";
        }

        async Task<string> RunsAsync(PipelineServices pipeline)
        {
            var stored = await StoredAsync(pipeline);
            var chosen = stored.Select(parsed.GetValue(instance), parsed.GetValue(method), parsed.GetValue(seed));
            var files = new OwnFiles(folder, "a run's file");
            await foreach (var (file, content) in stored.FilesAsync(chosen, cancellation))
            {
                files.Write(Path.Combine(folder, file), content.Bytes);
            }

            return $"{Fetched(stored, chosen.Count)} in {Path.GetFullPath(Path.Combine(folder, "runs"))}.";
        }

        async Task<string> ArchiveAsync(PipelineServices pipeline, string path)
        {
            var stored = await StoredAsync(pipeline);
            await OwnFiles.Beside(path, "an archive")
                .WriteAsync(path, file => ArchiveWriter.WriteAsync(stored, file, cancellation));
            return $"{Fetched(stored, stored.Plan.RunCount)} in {Path.GetFullPath(path)}.";
        }
    }

    private static string Fetched(StoredRuns stored, int wanted) =>
        (stored.Fetched == wanted ? "" : $"Only {stored.Fetched:N0} of {Prose.Count(wanted, "run")} have ended. ")
        + $"{Prose.Count(stored.Fetched, "run")} {(stored.Fetched == 1 ? "is" : "are")}";
}
