namespace Ipdsp.Cli.Control;

internal sealed class CancelCommand() : VisitCommand(
    "cancel", "Stops an experiment and leaves its partial tables. Submitting it again completes them.", "ipdsp cancel quickstart")
{
    protected override Symbol[] Inputs => [Experiment];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline) => StatusText.Of(
        await pipeline.Control.CancelAsync(Value(Experiment), Cancellation) ?? throw StatusText.Unknown(Value(Experiment)));
}
