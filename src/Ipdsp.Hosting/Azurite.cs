using System.Diagnostics;
using System.Globalization;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Hosting;

/// <summary>A running storage emulator that keeps its blobs in a folder. It saves and ends when this process does.</summary>
public sealed class Azurite(Process launcher, string pidFile, string connectionString, Task<string> ended) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToSave = TimeSpan.FromMinutes(1);

    // The system works a start time out from the time of booting, which is not exact.
    private static readonly TimeSpan StartTimeError = TimeSpan.FromSeconds(5);

    public string ConnectionString => connectionString;

    /// <summary>Completes, with whatever it said of the cause, when the emulator has ended.</summary>
    public Task<string> Ended => ended;

    /// <summary>Starts the emulator. The caller sees to it that no other live process uses the folder.</summary>
    public static async Task<Azurite> StartAsync(string folder, TextWriter notices, CancellationToken cancellation)
    {
        var installation = await AzuriteInstallation.EnsureAsync(notices, cancellation);
        var pidFile = Path.Combine(Directory.CreateDirectory(folder).FullName, "azurite.pid");
        await WaitForEarlierEmulatorAsync(pidFile, cancellation);

        var launcher = Process.Start(Piped.StartInfo(installation.Node, [installation.Launcher, Path.GetFullPath(folder)]))!;
        var ended = launcher.StandardError.ReadToEndAsync(CancellationToken.None);
        if (await launcher.StandardOutput.ReadLineAsync(CancellationToken.None) is { } pid)
        {
            await File.WriteAllTextAsync(pidFile, pid, CancellationToken.None);
        }

        if (await launcher.StandardOutput.ReadLineAsync(CancellationToken.None) is { } connectionString)
        {
            return new(launcher, pidFile, connectionString, ended);
        }

        using (launcher)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Fault("Azurite did not start. It needs Node 20 or newer.", await ended, pidFile);
        }
    }

    /// <summary>Why the emulator has ended of itself, once it has.</summary>
    public async Task<Exception> FaultAsync() =>
        Fault("The storage emulator has stopped. The same command resumes.", await Ended, pidFile);

    public async ValueTask DisposeAsync()
    {
        launcher.StandardInput.Close();
        if (await Task.WhenAny(Ended, Task.Delay(TimeToSave)) == Ended)
        {
            File.Delete(pidFile);
        }

        launcher.Dispose();
    }

    private static Exception Fault(string outcome, string said, string pidFile) =>
        said.Contains("ENOSPC", StringComparison.Ordinal) || said.Contains("EDQUOT", StringComparison.Ordinal)
            ? FullDisk.Under(Path.GetDirectoryName(pidFile)!)
            : new HostingException($"{outcome}\n{said}".Trim());

    // The emulator of a host that was killed is still saving for a moment, and must have finished before another loads.
    private static async Task WaitForEarlierEmulatorAsync(string pidFile, CancellationToken cancellation)
    {
        if (!int.TryParse(Fallible.OrDefault(() => File.ReadAllText(pidFile)), CultureInfo.InvariantCulture, out int pid))
        {
            return;
        }

        for (var waited = Stopwatch.StartNew(); IsAlive(pid, File.GetLastWriteTimeUtc(pidFile));)
        {
            await Task.Delay(LockFile.RetryInterval, cancellation);
            if (waited.Elapsed > TimeToSave)
            {
                throw new HostingException($"An earlier Azurite, process {pid}, has not ended. End it, or delete {pidFile}.");
            }
        }
    }

    // A process that started later only has the same number. One without memory has ended and not been reaped.
    private static bool IsAlive(int pid, DateTime recorded) => Fallible.OrDefault(() =>
    {
        using var process = Process.GetProcessById(pid);
        return process.WorkingSet64 > 0 && process.StartTime.ToUniversalTime() < recorded + StartTimeError;
    });
}
