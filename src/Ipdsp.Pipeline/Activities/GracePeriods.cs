using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>
/// Prepares a long attempt for being stopped by the platform. Azure first gives an instance no more work, and then kills it:
/// after 10 minutes in a platform update, and after 60 when it scales in, as it does whenever no message is waiting.
/// </summary>
internal sealed class GracePeriods(RunStore runs, TimeProvider clock)
{
    // Each is a minute short of its period, which may have begun just before the attempt did.
    private static readonly TimeSpan BeforeUpdate = TimeSpan.FromMinutes(9);
    private static readonly TimeSpan BeforeScaleIn = TimeSpan.FromMinutes(59);
    private static readonly TimeSpan BetweenCheckpoints = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Excuses the attempt once the platform could stop it. Once it has had all the time that any attempt is sure of,
    /// starting again would gain nothing, so from then on it keeps a checkpoint for the next delivery to record.
    /// </summary>
    public async Task WatchAsync(RunClaim claim, Func<RunRecord> soFar, CancellationToken ended)
    {
        var start = clock.GetTimestamp();
        await AtAsync(BeforeUpdate, () => runs.ExcuseAsync(claim, ended));
        for (var due = BeforeScaleIn; !ended.IsCancellationRequested; due = clock.GetElapsedTime(start) + BetweenCheckpoints)
        {
            await AtAsync(due, () => runs.WriteCheckpointAsync(claim, soFar(), ended));
        }

        // In an outage the run goes on without this precaution.
        Task AtAsync(TimeSpan due, Func<Task> write) => Outage.IgnoreAsync(async () =>
        {
            var wait = due - clock.GetElapsedTime(start);
            await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, clock, ended);
            await write();
        });
    }
}
