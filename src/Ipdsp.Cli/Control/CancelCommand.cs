using System.CommandLine;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal sealed class CancelCommand : StorageCommand
{
    private readonly Argument<string> name = NameArgument();
    private readonly StorageOption storage = new("results/NAME or results");

    public CancelCommand()
        : base(new(
            "cancel",
            "Stops an experiment and leaves its partial tables. Submitting it again completes them.",
            "ipdsp cancel quickstart")) => Add(name, storage);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var experiment = ExperimentName.Checked(parsed.GetRequiredValue(name));
        var status = await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment)),
            error,
            pipeline => pipeline.Control.CancelAsync(experiment, cancellation),
            cancellation);
        await output.WriteLineAsync(StatusText.Of(status ?? throw StatusText.Unknown(experiment)));
        return ExitCode.Done;
    }
}
