using System.CommandLine;
using System.Text;
using Ipdsp.Experiments;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal sealed class StatusCommand : StorageCommand
{
    private readonly Argument<string?> name =
        new("NAME") { Arity = ArgumentArity.ZeroOrOne, Description = "The experiment. [default: all]" };
    private readonly StorageOption storage = new("results/NAME or results");
    private readonly Option<bool> json =
        new("--json") { Description = "Print the content of status.json; without NAME, a list of them." };

    public StatusCommand()
        : base(new(
            "status",
            "Shows how far experiments have come.",
            "ipdsp status",
            "ipdsp status quickstart --json")) => Add(name, storage, json);

    protected override async Task<int> RunAsync(
        ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        string? experiment = parsed.GetValue(name) is { } given ? ExperimentName.Checked(given) : null;
        var (statuses, schedules) = await StorageOption.VisitAsync(
            StorageOption.Existing(storage.Find(parsed, experiment)),
            error,
            async pipeline => experiment is null
                ? (await pipeline.Control.ListAsync(cancellation), await pipeline.Schedules.ListAsync(cancellation))
                : ([await pipeline.Control.StatusAsync(experiment, cancellation) ?? throw StatusText.Unknown(experiment)], []),
            cancellation);
        var lines = statuses.Select(StatusText.Of).Concat(schedules.Select(schedule =>
            $"{schedule.Name}: runs every night"
            + (schedule.Pinned is null ? "" : $", with the baseline pinned to {schedule.Pinned}")));
        await output.WriteLineAsync(parsed.GetValue(json)
            ? Encoding.UTF8.GetString(experiment is null ? StoredJson.Write(statuses) : StoredJson.Write(statuses[0]))
            : string.Join('\n', lines.DefaultIfEmpty("There are no experiments.")));
        return ExitCode.Done;
    }
}
