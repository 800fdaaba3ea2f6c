namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// Everything that the pipeline keeps in a storage account, apart from the durable engine's own queues and tables.
/// </summary>
public sealed class PipelineStorage : IDisposable
{
    public const string ManifestsName = "manifests";

    private readonly Container[] containers;
    private bool created;

    public PipelineStorage(StorageAccount account)
    {
        Account = account;
        var (state, results) = (Open("state"), Open("results"));
        (Manifests, Instances, Schedules) = (Open(ManifestsName), Open("instances"), Open("schedules"));
        containers = [state, results, Manifests, Instances, Schedules];
        (Submissions, Plans, Runs, Results) = (new(state, Manifests), new(state), new(state), new(results));
        (Solvers, Baselines, PinnedBaselines) = (new(state), new(state, "baselines"), new(state, "baselines/pinned"));

        Container Open(string name) => new(account.Blobs.GetBlobContainerClient(name));
    }

    public StorageAccount Account { get; }

    public Container Manifests { get; }

    public Container Instances { get; }

    public Container Schedules { get; }

    public SubmissionStore Submissions { get; }

    public PlanStore Plans { get; }

    public RunStore Runs { get; }

    public ResultStore Results { get; }

    public SolverStore Solvers { get; }

    /// <summary>By the night that left them.</summary>
    public BaselineStore Baselines { get; }

    /// <summary>By schedule.</summary>
    public BaselineStore PinnedBaselines { get; }

    public IEnumerable<string> ContainerNames => containers.Select(container => container.Name);

    public async Task CreateContainersAsync(CancellationToken cancellation)
    {
        if (!created)
        {
            await Task.WhenAll(containers.Select(container => container.CreateAsync(cancellation)));
            created = true;
        }
    }

    public void Dispose() => Plans.Dispose();
}
