using System.CommandLine;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal sealed class UnscheduleCommand() : ScheduleCommand(
    new("unschedule", "Ends a schedule. Its nights and its baseline stay.", "ipdsp unschedule nightly"))
{
    protected override async Task<string> RunAsync(
        string schedule, ParseResult parsed, PipelineServices pipeline, CancellationToken cancellation)
    {
        await pipeline.Schedules.EndAsync(schedule, cancellation);
        return $"{schedule}: no more nights will start. Submit it with --nightly to go on.";
    }
}
