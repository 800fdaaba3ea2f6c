namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// Everything that the pipeline keeps in a storage account, apart from the durable engine's own queues and tables.
/// </summary>
public sealed class PipelineStorage(StorageAccount account) : IDisposable
{
    public const string ManifestsName = "manifests";
    private const string StateName = "state";
    private const string ResultsName = "results";

    private bool created;

    public StorageAccount Account { get; } = account;

    public Container Manifests { get; } = account.Open(ManifestsName);

    public Container Instances { get; } = account.Open("instances");

    public Container Schedules { get; } = account.Open("schedules");

    public SubmissionStore Submissions { get; } = new(account.Open(StateName), account.Open(ManifestsName));

    public PlanStore Plans { get; } = new(account.Open(StateName));

    public RunStore Runs { get; } = new(account.Open(StateName));

    public ResultStore Results { get; } = new(account.Open(ResultsName));

    public SolverStore Solvers { get; } = new(account.Open(StateName));

    public RoadStore Roads { get; } = new(account.Open(StateName));

    /// <summary>By the night that left them.</summary>
    public BaselineStore Baselines { get; } = new(account.Open(StateName), "baselines");

    /// <summary>By schedule.</summary>
    public BaselineStore PinnedBaselines { get; } = new(account.Open(StateName), "baselines/pinned");

    public IEnumerable<string> ContainerNames => [StateName, ResultsName, Manifests.Name, Instances.Name, Schedules.Name];

    public async Task CreateContainersAsync(CancellationToken cancellation)
    {
        if (!created)
        {
            await Task.WhenAll(ContainerNames.Select(name => Account.Open(name).CreateAsync(cancellation)));
            created = true;
        }
    }

    public void Dispose() => Plans.Dispose();
}
