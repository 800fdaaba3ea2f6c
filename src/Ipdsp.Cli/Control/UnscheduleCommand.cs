namespace Ipdsp.Cli.Control;

internal sealed class UnscheduleCommand() : VisitCommand(
    "unschedule", "Ends a schedule. Its nights and its baseline stay.", "ipdsp unschedule nightly")
{
    protected override Symbol[] Inputs => [Schedule];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline)
    {
        await pipeline.Schedules.EndAsync(Value(Schedule), Cancellation);
        return $"{Value(Schedule)}: no more nights will start. Submit it with --nightly to go on.";
    }
}
