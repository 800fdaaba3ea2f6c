namespace Ipdsp.Cli.Control;

internal sealed class AcceptCommand() : VisitCommand(
    "accept",
    "Makes a night the baseline of its schedule, so that its regression raises no more alerts.",
    "ipdsp accept nightly-2027-03-02",
    "ipdsp accept nightly-2027-03-02 --pin")
{
    private readonly Argument<string> night = new("NIGHT") { Description = "The night, as `ipdsp status` names it." };
    private readonly Option<bool> pin =
        Flag.Switch("--pin", "Hold every later night to exactly this one, until another is accepted or it is unpinned.");

    protected override Symbol[] Inputs => [night, pin];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline) =>
        await pipeline.Nights.AcceptAsync(Value(night), Value(pin), Cancellation)
            ? $"{Value(night)}: accepted and pinned. Every later night is compared with it."
            : $"{Value(night)}: accepted. The next night is compared with it.";
}
