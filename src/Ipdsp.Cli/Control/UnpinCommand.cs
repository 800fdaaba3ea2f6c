using System.CommandLine;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal sealed class UnpinCommand() : ScheduleCommand(
    new("unpin", "Lets better nights move a schedule's pinned baseline again.", "ipdsp unpin nightly"))
{
    protected override async Task<string> RunAsync(
        string schedule, ParseResult parsed, PipelineServices pipeline, CancellationToken cancellation) =>
        $"{schedule}: unpinned. The next night is compared with {await pipeline.Nights.UnpinAsync(schedule, cancellation)}.";
}
