using Ipdsp.Cli.Solving;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Cli.Control;

internal sealed class ServeCommand() : StorageCommand(
    "serve", "Runs every manifest that arrives in storage, and the nightly ones, until it is stopped.", "ipdsp serve --cores 4")
{
    private readonly Option<int?> cores = Flag.Cores();
    private readonly Option<string> solvers = Flag.Solvers();
    private readonly RoadArguments roads = new();

    protected override Symbol[] Inputs => [cores, solvers, roads.Option];

    protected override async Task<int> WorkAsync()
    {
        var settings = Settings(Value(cores), ListOf(solvers)) with { Osrm = roads.Address(Parsed, Terminal.Setting) };
        var polls = CronTimer.Read(PipelineSettings.PollSchedule, "*/2 * * * * *", Terminal.Setting);
        var nights = CronTimer.Read(PipelineSettings.NightlySchedule, "0 0 2 * * *", Terminal.Setting);
        var place = GivenStorage ?? DefaultFolder;
        await using var session = new HostSession(place, settings, LogLevel.Information);
        if (!HostSession.IsAccount(place))
        {
            session.Occupy(place);
        }

        var pipeline = await session.ConnectAsync(Error, Cancellation);
        await session.HostAsync(ServeAsync, Cancellation);
        Error.WriteLine("Stopped. Unfinished experiments resume at the next start.");
        return ExitCode.Done;

        async Task ServeAsync(LocalHost host, CancellationToken stop)
        {
            await pipeline.AnnounceSolversAsync(stop);
            await pipeline.Intake.PollAsync(host, stop);
            var shown = HostSession.IsAccount(place) ? pipeline.Storage.Account.Blobs.AccountName : place;
            Error.WriteLine($"Watching the manifests container of {shown}, {settings.Cores} run(s) at a time. Ctrl+C stops.");

            // Neither ends but by throwing.
            await await Task.WhenAny(
                polls.RunAsync(_ => pipeline.Intake.PollAsync(host, stop), Error, stop),
                nights.RunAsync(due => pipeline.Intake.StartNightAsync(due, host, stop), Error, stop));
        }
    }
}
