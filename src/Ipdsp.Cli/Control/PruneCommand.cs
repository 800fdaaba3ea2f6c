using Ipdsp.Pipeline.Control;

namespace Ipdsp.Cli.Control;

internal sealed class PruneCommand() : VisitCommand(
    "prune",
    "Lists the old nights and the records of unused builds, and with --yes deletes them.",
    "ipdsp prune",
    "ipdsp prune --keep 7 --yes")
{
    private const int UsuallyKept = 30;

    private readonly Option<int?> keep =
        Flag.Whole("--keep", $"How many of each schedule's latest nights stay. [default: {UsuallyKept}]", least: 1);
    private readonly Option<bool> yes = Flag.Switch("--yes", "Delete what is listed. Without this, nothing is deleted.");

    protected override Symbol[] Inputs => [keep, yes];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline)
    {
        var pruning = await Pruning.PlanAsync(pipeline.Storage, pipeline.Nights, Value(keep) ?? UsuallyKept, Cancellation);
        Lines(pruning).ForEach(line => Output.WriteLine(Quote.Printable(line)));
        if (pruning is { Nights: [], Builds: [] })
        {
            return "There is nothing to delete.";
        }

        var all = $"{Prose.Count(pruning.Nights.Count, "night")} and the records of {Prose.Count(pruning.Builds.Count, "build")}";
        if (!Value(yes))
        {
            return $"Nothing was deleted. Add --yes to delete {all}.";
        }

        await pruning.CarryOutAsync(pipeline.Storage, Cancellation);
        return $"Deleted {all}.";
    }

    private static List<string> Lines(Pruning pruning) =>
    [
        .. pruning.Nights.Select(night => $"Goes: the night {night}"),
        .. pruning.Builds.Select(build =>
            $"Goes: {Prose.Count(build.Count, "record")} ({build.Bytes / 1e6:0.0} MB) of the build {build.Build}"),
        .. pruning.Spared.Select(night => $"Stays: the night {night}, which the baseline needs"),
        .. pruning.Waiting.Select(name => $"Stays: every record, since {name} has not listed its runs yet"),
    ];
}
