using System.CommandLine;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal sealed class AcceptCommand : StorageCommand
{
    private readonly Argument<string> name = new("NIGHT") { Description = "The night, as `ipdsp status` names it." };
    private readonly Option<bool> pin =
        Flag.Switch("--pin", "Hold every later night to exactly this one, until another is accepted or it is unpinned.");
    private readonly StorageOption storage = new(StorageOption.DefaultFolder);

    public AcceptCommand()
        : base(new(
            "accept",
            "Makes a night the baseline of its schedule, so that its regression raises no more alerts.",
            "ipdsp accept nightly-2027-03-02",
            "ipdsp accept nightly-2027-03-02 --pin")) => Add(name, pin, storage);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var night = ExperimentName.Checked(parsed.GetRequiredValue(name));
        await output.WriteLineAsync(await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment: null)), error, AcceptAsync, cancellation));
        return ExitCode.Done;

        async Task<string> AcceptAsync(PipelineServices pipeline) =>
            await pipeline.Nights.AcceptAsync(night, parsed.GetValue(pin), cancellation)
                ? $"{night}: accepted and pinned. Every later night is compared with it."
                : $"{night}: accepted. The next night is compared with it.";
    }
}
