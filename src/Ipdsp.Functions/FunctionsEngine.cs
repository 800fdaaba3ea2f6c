using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Intake;
using Ipdsp.Pipeline.Orchestration;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Ipdsp.Functions;

/// <summary>The intake's way into the engine of the Functions host.</summary>
internal sealed class FunctionsEngine(DurableTaskClient client) : IOrchestrationClient
{
    /// <summary>As host.json names it.</summary>
    public const string HubName = "IpdspFunctions";

    public string Hub => HubName;

    public async Task<bool> IsRunningAsync(string instanceId, CancellationToken cancellation) =>
        await client.GetInstanceAsync(instanceId, getInputsAndOutputs: false, cancellation) is { IsCompleted: false };

    public Task StartAsync(string instanceId, SubmissionId submission, CancellationToken cancellation) =>
        client.ScheduleNewOrchestrationInstanceAsync(
            FunctionNames.Experiment, submission, new StartOrchestrationOptions(instanceId), cancellation);
}
