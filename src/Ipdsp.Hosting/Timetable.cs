using Cronos;

namespace Ipdsp.Hosting;

/// <summary>What a timer trigger is to the Functions app: a cron expression with seconds, in UTC, read from a setting.</summary>
public sealed class Timetable(CronExpression cron)
{
    // A timer does not count the time that a laptop sleeps, so the clock is read again this often.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    public static Timetable Read(string setting, string fallback)
    {
        var text = Environment.GetEnvironmentVariable(setting) is { Length: > 0 } given ? given : fallback;
        return CronExpression.TryParse(text, CronFormat.IncludeSeconds, out CronExpression? cron)
            ? new(cron)
            : throw new InputException(
                $"{setting} is \"{text}\", but must be a cron expression with seconds, such as \"{fallback}\".");
    }

    /// <summary>Does the job at each occurrence until cancelled.</summary>
    public async Task KeepAsync(Func<Task> job, TextWriter notices, CancellationToken cancellation)
    {
        while (true)
        {
            var next = cron.GetNextOccurrence(DateTime.UtcNow) ?? DateTime.MaxValue;
            for (TimeSpan left; (left = next - DateTime.UtcNow) > TimeSpan.Zero;)
            {
                await Task.Delay(left < LongestWait ? left + TimeSpan.FromMilliseconds(1) : LongestWait, cancellation);
            }

            await Persistently.DoAsync(job, notices, cancellation);
        }
    }
}
