using System.Text.Json;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.Exceptions;
using DurableTask.Core.History;
using Ipdsp.Pipeline.Intake;
using Ipdsp.Pipeline.Orchestration;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Logging;
using TaskOrchestrationContext = Microsoft.DurableTask.TaskOrchestrationContext;

namespace Ipdsp.Hosting;

/// <summary>
/// Runs the pipeline's orchestrators and activities on the engine that Durable Functions uses, without its host.
/// </summary>
public sealed class LocalHost : IOrchestrationClient, IAsyncDisposable
{
    public const string HubName = "IpdspLocal";

    // Shorter, and a dead host's work would resume sooner, but a live host would have to renew its messages more often.
    private static readonly TimeSpan Redelivery = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource stopping = new();
    private readonly AzureStorageOrchestrationService engine;
    private readonly TaskHubWorker worker;

    public LocalHost(PipelineServices pipeline, ILoggerFactory logs)
    {
        engine = new(new AzureStorageOrchestrationServiceSettings
        {
            StorageAccountClientProvider = ClientsOf(pipeline.Storage.Account),
            TaskHubName = Hub,
            WorkerId = $"{Environment.MachineName}-{Guid.NewGuid():N}",
            LoggerFactory = logs,
            MaxConcurrentTaskActivityWorkItems = pipeline.Settings.Cores,
            WorkItemQueueVisibilityTimeout = Redelivery,
            ControlQueueVisibilityTimeout = Redelivery,
            MaxQueuePollingInterval = TimeSpan.FromSeconds(1),

            // Orchestrators do next to nothing, so one host runs them all, and keeps them in memory between their messages.
            PartitionCount = 1,
            ExtendedSessionsEnabled = true,
            ExtendedSessionIdleTimeout = TimeSpan.FromSeconds(20),
            UseAppLease = false,
            LeaseAcquireInterval = TimeSpan.FromSeconds(3),
            LeaseInterval = TimeSpan.FromSeconds(20),
            PartitionTableOperationTimeout = TimeSpan.FromSeconds(10),
        });
        worker = new TaskHubWorker(engine, logs) { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };
        AddOrchestrator<SubmissionId, bool>(FunctionNames.Experiment, Orchestrators.ExperimentAsync);
        AddOrchestrator<RunBatch, bool>(FunctionNames.Batch, Orchestrators.BatchAsync);
        AddActivity<SubmissionId, Backlog>(FunctionNames.Plan, pipeline.Plan.RunAsync);
        AddActivity<RunId, bool>(FunctionNames.Solve, pipeline.Solve.RunAsync);
        AddActivity<SubmissionId, bool>(FunctionNames.Aggregate, pipeline.Aggregate.RunAsync);
    }

    public string Hub => HubName;

    public Task StartAsync(CancellationToken cancellation) => worker.StartAsync().WaitAsync(cancellation);

    public async Task<bool> IsRunningAsync(string instanceId, CancellationToken cancellation) =>
        await engine.GetOrchestrationStateAsync(instanceId, executionId: null).WaitAsync(cancellation)
            is { OrchestrationStatus: OrchestrationStatus.Pending or OrchestrationStatus.Running };

    public Task StartAsync(string instanceId, SubmissionId submission, CancellationToken cancellation)
    {
        var instance = new OrchestrationInstance { InstanceId = instanceId, ExecutionId = Guid.NewGuid().ToString("N") };
        var start = new ExecutionStartedEvent(-1, JsonSerializer.Serialize(submission))
        {
            Name = FunctionNames.Experiment,
            Version = "",
            OrchestrationInstance = instance,
        };
        var message = new TaskMessage { OrchestrationInstance = instance, Event = start };
        return engine.CreateTaskOrchestrationAsync(message, [OrchestrationStatus.Pending, OrchestrationStatus.Running])
            .WaitAsync(cancellation);
    }

    /// <summary>Kills the runs under way and hands their messages back, for this host's next start or another host.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Task.WhenAny(worker.StopAsync(isForced: false), Task.Delay(TimeToStop));
    }

    private void AddOrchestrator<TInput, TOutput>(
        string name, Func<TaskOrchestrationContext, TInput, Task<TOutput>> orchestrate) =>
        worker.AddTaskOrchestrations(new NamedCreator<TaskOrchestration>(name, () =>
            DurableTaskShimFactory.Default.CreateOrchestration<TInput, TOutput>(name, async (context, input) =>
                await orchestrate(context, input!))));

    private void AddActivity<TInput, TOutput>(string name, Func<TInput, CancellationToken, Task<TOutput>> perform)
    {
        var activity = DurableTaskShimFactory.Default.CreateActivity<TInput, TOutput>(name, async (_, input) =>
        {
            try
            {
                return await perform(input!, stopping.Token);
            }
            catch (Exception error) when (stopping.IsCancellationRequested)
            {
                throw new SessionAbortedException("The host is stopping.", error);
            }
        });
        worker.AddTaskActivities(new NamedCreator<TaskActivity>(name, () => activity));
    }

    private static StorageAccountClientProvider ClientsOf(StorageAccount account)
    {
        var blobs = StorageAccount.WithLongRetries(new BlobClientOptions());
        var queues = StorageAccount.WithLongRetries(new QueueClientOptions());
        var tables = StorageAccount.WithLongRetries(new TableClientOptions());
        return account is { ConnectionString: { } text }
            ? new(
                StorageServiceClientProvider.ForBlob(text, blobs),
                StorageServiceClientProvider.ForQueue(text, queues),
                StorageServiceClientProvider.ForTable(text, tables))
            : new(
                StorageServiceClientProvider.ForBlob(account.Blobs.Uri, account.Credential!, blobs),
                StorageServiceClientProvider.ForQueue(Address("queue"), account.Credential!, queues),
                StorageServiceClientProvider.ForTable(Address("table"), account.Credential!, tables));

        Uri Address(string service) =>
            new(account.Blobs.Uri.AbsoluteUri.Replace(".blob.", $".{service}.", StringComparison.Ordinal));
    }
}
