namespace Ipdsp.Cli.Control;

internal sealed class UnpinCommand() : VisitCommand(
    "unpin", "Lets better nights move a schedule's pinned baseline again.", "ipdsp unpin nightly")
{
    protected override Symbol[] Inputs => [Schedule];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline) => $"{Value(Schedule)}: unpinned. "
        + $"The next night is compared with {await pipeline.Nights.UnpinAsync(Value(Schedule), Cancellation)}.";
}
