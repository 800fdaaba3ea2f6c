namespace Ipdsp.Cli.Control;

internal sealed class StatusCommand() : VisitCommand(
    "status", "Shows how far experiments have come.", "ipdsp status", "ipdsp status quickstart --json")
{
    private readonly Argument<string?> name =
        new("NAME") { Arity = ArgumentArity.ZeroOrOne, Description = "The experiment. [default: all]" };
    private readonly Option<bool> json = Flag.Switch("--json", "Print the content of status.json; without NAME, a list of them.");

    protected override Symbol[] Inputs => [name, json];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline)
    {
        if (Value(name) is { } experiment)
        {
            var status = await pipeline.Control.StatusAsync(experiment, Cancellation) ?? throw StatusText.Unknown(experiment);
            return Value(json) ? Encoding.UTF8.GetString(StoredJson.Write(status)) : StatusText.Of(status);
        }

        var statuses = await pipeline.Control.ListAsync(Cancellation);
        var schedules = (await pipeline.Schedules.ListAsync(Cancellation)).Select(schedule =>
            $"{schedule.Name}: runs every night{(schedule.Pinned is { } night ? $", with the baseline pinned to {night}" : "")}");
        return Value(json)
            ? Encoding.UTF8.GetString(StoredJson.Write(statuses))
            : string.Join('\n', statuses.Select(StatusText.Of).Concat(schedules).DefaultIfEmpty("There are no experiments."));
    }
}
