using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Hosting;

internal static class Persistently
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(15);

    /// <summary>Does a short job on storage, waiting out any outage and telling the user that it does.</summary>
    public static async Task DoAsync(Func<Task> job, TextWriter notices, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var doing = job();
                await doing.WaitAsync(Silence, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
                await Task.Delay(Silence, cancellation);
            }
        }
    }
}
