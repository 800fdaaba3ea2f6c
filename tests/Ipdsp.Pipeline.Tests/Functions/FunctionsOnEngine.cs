using System.Reflection;
using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.History;
using Ipdsp.Hosting;
using Ipdsp.Functions;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.DurableTask.Worker;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using OrchestrationState = DurableTask.Core.OrchestrationState;

namespace Ipdsp.Pipeline.Tests.Functions;

/// <summary>
/// Plays the Functions host's part: runs the durable functions that the metadata lists on the real engine, with the app's own
/// services and serializer, replaying every episode as that host does. It is also the client that the triggers are given.
/// </summary>
internal sealed class FunctionsOnEngine : DurableTaskClient
{
    private readonly AzureStorageOrchestrationService engine;
    private readonly TaskHubWorker worker;
    private readonly DataConverter converter;

    public FunctionsOnEngine(IServiceProvider services, string storage)
        : base("test")
    {
        var options = services.GetRequiredService<IOptions<DurableTaskWorkerOptions>>().Value;
        var shims = new DurableTaskShimFactory(options);
        converter = options.DataConverter;
        engine = new(new()
        {
            StorageAccountClientProvider = new(storage),
            TaskHubName = FunctionsEngine.HubName,
            PartitionCount = 1,
            MaxQueuePollingInterval = TimeSpan.FromSeconds(1),
        });
        worker = new(engine) { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };
        foreach (var function in AppFiles.Metadata)
        {
            var name = function.Name!;
            var dot = function.EntryPoint!.LastIndexOf('.');
            var method =
                typeof(FunctionsApp).Assembly.GetType(function.EntryPoint[..dot])!.GetMethod(function.EntryPoint[(dot + 1)..])!;
            var entry = new EntryPoint(method, services);
            if (function.TriggerType() == "orchestrationTrigger")
            {
                worker.AddTaskOrchestrations(
                    new NamedCreator<TaskOrchestration>(name, () => shims.CreateOrchestration(name, entry)));
            }
            else if (function.TriggerType() == "activityTrigger")
            {
                worker.AddTaskActivities(new NamedCreator<TaskActivity>(name, () => shims.CreateActivity(name, entry)));
            }
        }
    }

    public Task StartAsync() => worker.StartAsync();

    public override async ValueTask DisposeAsync() => await worker.StopAsync(isForced: true);

    public override async Task<string> ScheduleNewOrchestrationInstanceAsync(
        TaskName orchestratorName,
        object? input = null,
        StartOrchestrationOptions? options = null,
        CancellationToken cancellation = default)
    {
        var instance = new OrchestrationInstance { InstanceId = options!.InstanceId, ExecutionId = Guid.NewGuid().ToString("N") };
        var start = new ExecutionStartedEvent(-1, converter.Serialize(input))
        {
            Name = orchestratorName.Name,
            Version = "",
            OrchestrationInstance = instance,
        };
        await engine.CreateTaskOrchestrationAsync(new() { OrchestrationInstance = instance, Event = start });
        return instance.InstanceId!;
    }

    public override async Task<OrchestrationMetadata?> GetInstancesAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        await engine.GetOrchestrationStateAsync(instanceId, executionId: null) is OrchestrationState state
            ? new(state.Name, instanceId) { RuntimeStatus = (OrchestrationRuntimeStatus)state.OrchestrationStatus }
            : null;

    public override Task RaiseEventAsync(
        string instanceId, string eventName, object? eventPayload = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task<OrchestrationMetadata> WaitForInstanceStartAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task<OrchestrationMetadata> WaitForInstanceCompletionAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task SuspendInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task ResumeInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override AsyncPageable<OrchestrationMetadata> GetAllInstancesAsync(OrchestrationQuery? filter = null) =>
        throw new NotSupportedException();

    private sealed class EntryPoint(MethodInfo method, IServiceProvider services) : ITaskOrchestrator, ITaskActivity
    {
        // An orchestrator takes its input as a second parameter, an activity as its first.
        public Type InputType => method.GetParameters()[method.IsStatic ? 1 : 0].ParameterType;

        public Type OutputType => typeof(object);

        public Task<object?> RunAsync(TaskOrchestrationContext context, object? input) => CallAsync(null, context, input);

        public Task<object?> RunAsync(TaskActivityContext context, object? input) =>
            CallAsync(ActivatorUtilities.CreateInstance(services, method.DeclaringType!), input, CancellationToken.None);

        private async Task<object?> CallAsync(object? target, params object?[] arguments)
        {
            var task = (Task)method.Invoke(target, arguments)!;
            await task;
            return task.GetType().GetProperty(nameof(Task<>.Result))!.GetValue(task);
        }
    }
}
