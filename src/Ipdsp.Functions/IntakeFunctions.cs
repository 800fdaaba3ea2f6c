using Azure.Storage.Blobs;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Ipdsp.Functions;

/// <summary>The three signals that start experiments.</summary>
public sealed class IntakeFunctions(PipelineServices pipeline)
{
    // Bound to a client, the blob is not read, however large it is. infra/subscription.bicep names this function.
    [Function("Intake")]
    public Task IntakeAsync(
        [BlobTrigger(
            PipelineStorage.ManifestsName + "/{name}", Source = BlobTriggerSource.EventGrid, Connection = FunctionsApp.Storage)]
        BlobClient manifest,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        Shutdown.MayInterruptAsync(
            pipeline.Intake.NoticeAsync(manifest.Name, new FunctionsEngine(client), cancellation), cancellation);

    [Function("Sweep")]
    public Task PollAsync(
        [TimerTrigger("%" + PipelineSettings.PollSchedule + "%", UseMonitor = false)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        Shutdown.MayInterruptAsync(
            Task.WhenAll(
                pipeline.Intake.PollAsync(new FunctionsEngine(client), cancellation),
                pipeline.AnnounceSolversAsync(cancellation)),
            cancellation);

    // No poll makes up for a night, so a stopping host waits for it to be started.
    [Function("Nightly")]
    public Task NightlyAsync(
        [TimerTrigger("%" + PipelineSettings.NightlySchedule + "%")] TimerInfo timer,
        [DurableClient] DurableTaskClient client) =>
        pipeline.Intake.StartNightAsync(DateTimeOffset.UtcNow, new FunctionsEngine(client), CancellationToken.None);
}
