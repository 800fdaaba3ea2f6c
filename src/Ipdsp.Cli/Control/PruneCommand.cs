using System.CommandLine;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Control;

namespace Ipdsp.Cli.Control;

internal sealed class PruneCommand : StorageCommand
{
    private const int UsuallyKept = 30;

    private readonly Option<int?> keep =
        Flag.Whole("--keep", $"How many of each schedule's latest nights stay. [default: {UsuallyKept}]", least: 1);
    private readonly Option<bool> yes = Flag.Switch("--yes", "Delete what is listed. Without this, nothing is deleted.");
    private readonly StorageOption storage = new(StorageOption.DefaultFolder);

    public PruneCommand()
        : base(new(
            "prune",
            "Lists the old nights and the records of unused builds, and with --yes deletes them.",
            "ipdsp prune",
            "ipdsp prune --keep 7 --yes")) => Add(null, keep, yes, storage);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        await output.WriteLineAsync(await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment: null)), error, PruneAsync, cancellation));
        return ExitCode.Done;

        async Task<string> PruneAsync(PipelineServices pipeline)
        {
            var pruning =
                await Pruning.SurveyAsync(pipeline.Storage, pipeline.Nights, parsed.GetValue(keep) ?? UsuallyKept, cancellation);
            foreach (var line in Lines(pruning))
            {
                await output.WriteLineAsync(Quote.Printable(line));
            }

            var (nights, builds) = (Prose.Count(pruning.Nights.Count, "night"), Prose.Count(pruning.Builds.Count, "build"));
            if (pruning is { Nights: [], Builds: [] })
            {
                return "There is nothing to delete.";
            }

            if (!parsed.GetValue(yes))
            {
                return $"Nothing was deleted. Add --yes to delete {nights} and the records of {builds}.";
            }

            await pruning.CarryOutAsync(pipeline.Storage, cancellation);
            return $"Deleted {nights} and the records of {builds}.";
        }
    }

    private static IEnumerable<string> Lines(Pruning pruning) =>
    [
        .. pruning.Nights.Select(night => $"Goes: the night {night}"),
        .. pruning.Builds.Select(build =>
            $"Goes: {Prose.Count(build.Count, "record")} ({build.Bytes / 1e6:0.0} MB) of the build {build.Build}"),
        .. pruning.Spared.Select(night => $"Stays: the night {night}, which the baseline needs"),
        .. pruning.Waiting.Select(name => $"Stays: every record, since {name} has not listed its runs yet"),
    ];
}
