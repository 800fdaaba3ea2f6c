using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Runners;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Cli.Control;

/// <summary>The main job: manifest in, tables out.</summary>
internal sealed class RunCommand() : ManifestCommand(
    "run",
    "Runs an experiment on this machine, and prints its tables and which method won.",
    "ipdsp run examples/quickstart.json",
    "ipdsp run examples/nightly.json --dry-run")
{
    // Enough for the tables of most experiments, without keeping one who has pressed Ctrl+C waiting for long.
    private static readonly TimeSpan TimeForPartialTables = TimeSpan.FromSeconds(15);

    private readonly Option<int?> cores = Flag.Cores();
    private readonly Option<string> outFolder =
        Flag.Text("--out", "Where the results and the local storage go. The same folder resumes. [default: results/NAME]", "DIR");

    protected override Symbol[] Inputs => [Manifest, outFolder, DryRun, Retry, cores, Solvers, Roads.Option];

    protected override string DefaultStorageHelp => "under --out";

    protected override async Task<int> WorkAsync()
    {
        var settings = Settings(Value(cores), ListOf(Solvers));
        using var experiment = await LocalExperiment.ReadAsync(
            Value(Manifest), Error.WriteLine, Cancellation, () => Task.FromResult(
                HostSolvers.Describe(settings.Solvers)), Server);
        var name = experiment.Plan.Name;
        var folder = PathOr(outFolder, FolderOf(name));
        var (place, results) = (GivenStorage ?? folder, new ResultFolder(folder));
        if (Value(DryRun))
        {
            return await DryRunAsync(experiment.Plan, place);
        }

        if (!HostSession.Exists(place))
        {
            await results.RequireRoomAsync(experiment.Plan, storage: null, Cancellation);
        }

        await using var session = new HostSession(place, settings, LogLevel.Warning);
        session.Occupy(folder);
        var pipeline = await session.ConnectAsync(Error, Cancellation);
        await session.WatchAsync(SubmitAsync(experiment, results, pipeline));
        if (!await session.HostAsync(FollowAsync, Cancellation))
        {
            Error.WriteLine("Interrupted. The finished runs are kept, and the same command resumes.");
            using var briefly = new CancellationTokenSource(TimeForPartialTables);
            await results.DownloadAsync(pipeline, name, briefly.Token);
            return ExitCode.Failed;
        }

        var status = await session.WatchAsync(results.DownloadAsync(pipeline, name, Cancellation));
        return Report(status ?? throw StatusText.Unknown(name), results.Tables, folder);

        Task FollowAsync(LocalHost host, CancellationToken stop) =>
            ProgressDisplay.ShowAsync(Error, show => new ExperimentFollower(name, pipeline, host).FollowAsync(show, Error, stop));
    }

    private async Task<Submission> SubmitAsync(LocalExperiment experiment, ResultFolder results, PipelineServices pipeline)
    {
        await results.RequireRoomAsync(experiment.Plan, pipeline.Storage, Cancellation);
        var retrying = await ForgetFailuresAsync(experiment.Plan, pipeline);
        return await experiment.SubmitAsync(pipeline.Storage, SufficesAsync, Cancellation);

        // The same manifest is resumed if it is under way on this kind of host, and left alone if this build has completed it.
        async Task<bool> SufficesAsync(Submission latest) => !retrying && (latest.Finished
            ? await pipeline.Storage.Results.ReadStatusAsync(latest.Experiment, Cancellation)
                is { State: ExperimentState.Completed } status && status.Build == HostIdentity.Build
            : latest.Hub is null or LocalHost.HubName);
    }

    private int Report(ExperimentStatus status, string? tables, string folder)
    {
        if (tables is not null)
        {
            Output.WriteLine(tables.TrimEnd());
            Output.WriteLine(
                $"\nThe report is {Path.GetFullPath(Path.Combine(folder, ResultFiles.Page))}"
                + "\nBeside it are runs.csv, status-table.csv, gap-table.csv and each instance's best plan, under plans.");
        }

        Error.WriteLine(StatusText.Of(status));
        if (status.Failed > 0)
        {
            Error.WriteLine("The message column of runs.csv says why. --retry-failed tries those runs again.");
        }

        return status switch
        {
            { State: ExperimentState.Completed, Failed: 0 } => ExitCode.Done,
            { State: ExperimentState.Refused } => ExitCode.BadInput,
            _ => ExitCode.Failed,
        };
    }
}
