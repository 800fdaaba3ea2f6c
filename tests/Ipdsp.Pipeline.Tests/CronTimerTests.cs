using Cronos;
using Ipdsp.Hosting;

namespace Ipdsp.Pipeline.Tests;

public sealed class CronTimerTests
{
    [Fact]
    public async Task A_job_that_was_slept_through_is_told_when_it_was_due()
    {
        var due = new TaskCompletionSource<DateTimeOffset>();
        using var stop = new CancellationTokenSource();
        var timer = new CronTimer(CronExpression.Parse("0 0 23 * * *", CronFormat.IncludeSeconds), new SleepingLaptop());

        var keeping = timer.RunAsync(time => Task.FromResult(due.TrySetResult(time)), TextWriter.Null, stop.Token);

        Assert.Equal(new(2027, 3, 1, 23, 0, 0, TimeSpan.Zero), await due.Task.WaitAsync(Eventually.Patience));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => keeping);
    }

    [Fact]
    public void A_setting_that_is_no_cron_expression_is_refused_by_its_name()
    {
        var refusal = Assert.Throws<InputException>(() => CronTimer.Read("SCHEDULE", "* * * * * *", _ => "often"));

        Assert.StartsWith("SCHEDULE is \"often\"", refusal.Message);
    }

    /// <summary>It is shut one evening, just after the first look at its clock, and opened the next morning.</summary>
    private sealed class SleepingLaptop : TimeProvider
    {
        private int looks;

        public override DateTimeOffset GetUtcNow() =>
            new DateTimeOffset(2027, 3, 1, 18, 0, 0, TimeSpan.Zero).AddHours(looks++ == 0 ? 0 : 15);
    }
}
