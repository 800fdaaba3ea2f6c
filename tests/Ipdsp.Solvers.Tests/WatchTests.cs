namespace Ipdsp.Solvers.Tests;

public sealed class WatchTests
{
    [Fact]
    public async Task A_watch_checks_until_it_is_disposed_and_no_longer()
    {
        var checks = 0;
        using (new Watch(() => checks++))
        {
            await RoundsAsync(3);
        }

        var untilDisposed = checks;
        await RoundsAsync(3);

        Assert.InRange(untilDisposed, 3, int.MaxValue);
        Assert.Equal(untilDisposed, checks);
    }

    private static async Task RoundsAsync(int count)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watch = new Watch(() => _ = --count == 0 && done.TrySetResult());
        await done.Task;
    }
}
