using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Control;
using Ipdsp.Pipeline.Intake;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline;

/// <summary>The pipeline on one storage account, put together as every host needs it: once per process.</summary>
public sealed class PipelineServices(
    PipelineStorage storage, PipelineSettings settings, ILoggerFactory logs, TimeProvider? clock = null) : IDisposable
{
    private readonly ILogger log = logs.CreateLogger(PipelineLog.Category);

    public PipelineSettings Settings { get; } = settings;

    public PipelineStorage Storage { get; } = storage;

    public ManifestIntake Intake { get; } = new(storage, logs.CreateLogger(PipelineLog.Category));

    public SolveActivity Solve { get; } = new(storage, settings, clock ?? TimeProvider.System);

    public PlanActivity Plan => new(Storage, Settings, new(Storage, log), log);

    public AggregateActivity Aggregate => new(Storage, new(Storage, log), Nights);

    public Nights Nights => new(Storage);

    public ExperimentControl Control => new(Storage, Aggregate);

    public ScheduleControl Schedules => new(Storage, Nights);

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
