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
        pipeline.Intake.StartNightAsync(DueTime(timer), new FunctionsEngine(client), CancellationToken.None);

    /// <summary>
    /// The status is stored only after the call, so its next time is the one that is being kept, or the first that was missed.
    /// It lies ahead in a call by hand, and is null for a schedule of more than once a minute.
    /// </summary>
    private static DateTime DueTime(TimerInfo timer)
    {
        // A timer may fire a moment early.
        var now = DateTime.UtcNow;
        return timer.ScheduleStatus?.Next.ToUniversalTime() is { } next && next < now.AddSeconds(10) ? next : now;
    }
}
