namespace Ipdsp.Pipeline.Tests.Scaling;

/// <summary>A clock that moves only when told to, for a user that always has one timer set.</summary>
internal sealed class ManualClock : TimeProvider
{
    private volatile Tuple<long, Action>? next;
    private long now;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Interlocked.Read(ref now);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        next = new(GetTimestamp() + dueTime.Ticks, () => callback(state));
        return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
    }

    /// <summary>Rings each timer on the way, and lets its user act and set the next.</summary>
    public async Task AdvanceToAsync(TimeSpan time)
    {
        while (true)
        {
            await Eventually.HoldsAsync(() => next is not null);
            var (due, ring) = next!;
            Interlocked.Exchange(ref now, Math.Min(due, time.Ticks));
            if (due > time.Ticks)
            {
                return;
            }

            next = null;
            ring();
        }
    }
}
