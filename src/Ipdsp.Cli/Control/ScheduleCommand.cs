using System.CommandLine;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

/// <summary>A command that does one thing to a schedule, and says what.</summary>
internal abstract class ScheduleCommand : StorageCommand
{
    private readonly Argument<string> name = new("SCHEDULE") { Description = "Its manifest's file name, without .json." };
    private readonly StorageOption storage = new(StorageOption.DefaultFolder);

    protected ScheduleCommand(ToolCommand command)
        : base(command) => Add(name, storage);

    protected abstract Task<string> RunAsync(
        string schedule, ParseResult parsed, PipelineServices pipeline, CancellationToken cancellation);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var schedule = ExperimentName.Checked(parsed.GetRequiredValue(name));
        await output.WriteLineAsync(await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment: null)),
            error,
            pipeline => RunAsync(schedule, parsed, pipeline, cancellation),
            cancellation));
        return ExitCode.Done;
    }
}
