using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>
/// Tells runs whether their submission is still wanted. The engine cannot stop an activity, so a cancellation is a mark in
/// storage, which a host reads about once a second however many runs it has.
/// </summary>
internal sealed class SubmissionWatch(SubmissionStore submissions)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<SubmissionId, (long At, bool Wanted)> seen = new();

    public async Task<bool> IsWantedAsync(SubmissionId id, CancellationToken cancellation)
    {
        if (!seen.TryGetValue(id, out var last) || Environment.TickCount64 - last.At >= Interval.TotalMilliseconds)
        {
            var wanted = await submissions.OpenAsync(id, cancellation) is { Cancelled: false };
            seen[id] = last = (Environment.TickCount64, wanted);
        }

        return last.Wanted;
    }

    /// <summary>Cancels the source once the submission is cancelled or replaced. Ends when the source is cancelled.</summary>
    public async Task StopWhenUnwantedAsync(SubmissionId id, CancellationTokenSource stop)
    {
        while (!stop.IsCancellationRequested)
        {
            // In an outage the run goes on, and is looked after again when storage is back.
            await Outage.IgnoreAsync(async () =>
            {
                await Task.Delay(Interval, stop.Token);
                if (!await IsWantedAsync(id, stop.Token))
                {
                    await stop.CancelAsync();
                }
            });
        }
    }
}
