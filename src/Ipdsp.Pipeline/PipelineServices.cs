using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Intake;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline;

/// <summary>The pipeline on one storage account, put together as every host needs it: once per process.</summary>
public sealed class PipelineServices : IDisposable
{
    public PipelineServices(StorageAccount account, PipelineSettings settings, ILoggerFactory logs, TimeProvider? clock = null)
    {
        var log = logs.CreateLogger(PipelineLog.Category);
        Settings = settings;
        Storage = new(account);
        var publisher = new ResultPublisher(Storage, log);
        Intake = new(Storage, log);
        Plan = new(Storage, settings, publisher, log);
        Solve = new(Storage, settings, clock ?? TimeProvider.System);
        Nights = new(Storage);
        Aggregate = new(Storage, publisher, Nights);
        Control = new(Storage, Aggregate);
        Schedules = new(Storage, Nights);
    }

    public PipelineSettings Settings { get; }

    public PipelineStorage Storage { get; }

    public ManifestIntake Intake { get; }

    public PlanActivity Plan { get; }

    public SolveActivity Solve { get; }

    public Nights Nights { get; }

    public AggregateActivity Aggregate { get; }

    public ExperimentControl Control { get; }

    public ScheduleControl Schedules { get; }

    /// <summary>Tells those who submit which outside solvers this host has.</summary>
    /// <exception cref="InputException">Their list is missing or faulty.</exception>
    public async Task AnnounceSolversAsync(CancellationToken cancellation)
    {
        await Storage.CreateContainersAsync(cancellation);
        await Storage.Solvers.AnnounceAsync(HostSolvers.Describe(Settings.Solvers), cancellation);
    }

    public void Dispose()
    {
        Solve.Dispose();
        Storage.Dispose();
    }
}
