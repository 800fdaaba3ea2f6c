using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Ipdsp.Hosting;

/// <summary>The pipeline in this process, on one storage, for as long as a command needs it.</summary>
/// <param name="storage">A folder of local storage, a connection string, or the address of an account.</param>
/// <param name="level">From which the pipeline's log goes to standard error.</param>
public sealed class HostSession(string storage, PipelineSettings settings, LogLevel level = LogLevel.None) : IAsyncDisposable
{
    private static readonly string[] AccountMarks = ["://", "AccountName=", "AccountKey=", "UseDevelopmentStorage="];

    private readonly ILoggerFactory logs = level == LogLevel.None ? NullLoggerFactory.Instance : Logs(level);
    private readonly StorageFolder? local = IsAccount(storage) ? null : new(storage);
    private StorageFolder? occupied;
    private PipelineServices? pipeline;

    public static bool IsAccount(string storage) =>
        AccountMarks.Any(mark => storage.Contains(mark, StringComparison.OrdinalIgnoreCase));

    public static bool Exists(string storage) => IsAccount(storage) || new StorageFolder(storage).Exists;

    /// <summary>Claims a folder for a <c>run</c> or a <c>serve</c>. If it is the storage, the session owns that too.</summary>
    public void Occupy(string folder)
    {
        occupied = local is not null && Path.GetFullPath(storage + "/") == Path.GetFullPath(folder + "/") ? local : new(folder);
        occupied.Occupy();
    }

    public async Task<PipelineServices> ConnectAsync(TextWriter notices, CancellationToken cancellation)
    {
        var account = await (local?.ConnectAsync(notices, cancellation) ?? AccountConnection.OpenAsync(storage, cancellation));
        return pipeline = new(new(account), settings, logs);
    }

    /// <summary>Waits for work on the storage, but not past the end of the emulator, which its requests would sit out.</summary>
    public async Task<T> WatchAsync<T>(Task<T> work) =>
        local?.Emulator is { } emulator && await Task.WhenAny(work, emulator.Ended) != work
            ? throw await emulator.FaultAsync()
            : await work;

    /// <summary>Starts a host, does the work, and stops the host and its runs however the work ends.</summary>
    /// <returns>False if it was cancelled.</returns>
    public async Task<bool> HostAsync(Func<LocalHost, CancellationToken, Task> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        await using var host = new LocalHost(pipeline!, logs);
        var working = StartAndWorkAsync();
        try
        {
            return await WatchAsync(working);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAny(working);
        }

        async Task<bool> StartAndWorkAsync()
        {
            await host.StartAsync(stop.Token);
            await work(host, stop.Token);
            return true;
        }
    }

    public async ValueTask DisposeAsync()
    {
        pipeline?.Dispose();
        logs.Dispose();
        foreach (var folder in new[] { local, occupied }.OfType<StorageFolder>().Distinct())
        {
            await folder.DisposeAsync();
        }
    }

    // The engine logs faults that it then mends itself.
    private static ILoggerFactory Logs(LogLevel level) => LoggerFactory.Create(logs => logs
        .SetMinimumLevel(LogLevel.Critical)
        .AddFilter(PipelineLog.Category, level)
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(format =>
            (format.SingleLine, format.TimestampFormat, format.ColorBehavior) =
                (true, "HH:mm:ss ", LoggerColorBehavior.Disabled)));
}
