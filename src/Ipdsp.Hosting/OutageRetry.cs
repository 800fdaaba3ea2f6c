namespace Ipdsp.Hosting;

internal static class OutageRetry
{
    // Shorter, and a slow answer would be called an outage; longer, and the tool would seem to hang.
    private static readonly TimeSpan NoticeAfter = TimeSpan.FromSeconds(15);

    /// <summary>Does a short job on storage, waiting out any outage and telling the user that it does.</summary>
    public static async Task RunAsync(Func<Task> job, TextWriter notices, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var doing = job();
                await doing.WaitAsync(NoticeAfter, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (!doing.IsCompleted && !cancellation.IsCancellationRequested)
                {
                    await notices.WriteLineAsync("Storage is not answering. Waiting for it; no finished run is lost meanwhile.");
                }

                await doing;
                return;
            }
            catch (Exception error) when (Outage.Explains(error) && !cancellation.IsCancellationRequested)
            {
                await notices.WriteLineAsync($"Storage failed, and will be tried again: {Outage.Cause(error)}");
                await Task.Delay(NoticeAfter, cancellation);
            }
        }
    }
}
