using Cronos;

namespace Ipdsp.Hosting;

/// <summary>What a timer trigger is to the Functions app: a cron expression with seconds, in UTC, read from a setting.</summary>
public sealed class CronTimer(CronExpression cron, TimeProvider clock)
{
    // A timer does not count the time that a laptop sleeps, so the clock is read again this often.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    public static CronTimer Read(string setting, string fallback, Func<string, string?> settings)
    {
        var text = settings(setting) is { Length: > 0 } given ? given : fallback;
        return CronExpression.TryParse(text, CronFormat.IncludeSeconds, out CronExpression? cron)
            ? new(cron, TimeProvider.System)
            : throw new InputException(
                $"{setting} is \"{text}\", but must be a cron expression with seconds, such as \"{fallback}\".");
    }

    /// <summary>Does the job at each occurrence until cancelled, and tells it when it was due, however late it is.</summary>
    public async Task RunAsync(Func<DateTimeOffset, Task> job, TextWriter notices, CancellationToken cancellation)
    {
        while (true)
        {
            var next = cron.GetNextOccurrence(clock.GetUtcNow(), TimeZoneInfo.Utc) ?? DateTimeOffset.MaxValue;
            for (TimeSpan left; (left = next - clock.GetUtcNow()) > TimeSpan.Zero;)
            {
                await Task.Delay(left < LongestWait ? left + TimeSpan.FromMilliseconds(1) : LongestWait, cancellation);
            }

            await OutageRetry.RunAsync(() => job(next), notices, cancellation);
        }
    }
}
