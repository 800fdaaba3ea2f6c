using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Ipdsp.Runner;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Runners;

/// <summary>
/// A child process that performs runs, one at a time, and is killed when one takes too long or too much memory.
/// </summary>
internal sealed class RunnerProcess : IDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan TimeToReadInstance = TimeSpan.FromMinutes(3);

    private readonly PipelineSettings settings;
    private readonly Process process;
    private readonly Task<string> errorOutput;
    private TimeSpan cpuOfEarlierRuns;
    private bool startsProgram;

    public RunnerProcess(PipelineSettings settings)
    {
        this.settings = settings;
        process = Process.Start(new ProcessStartInfo(DotnetHost(), [settings.Runner])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            CreateNoWindow = true,
            Environment =
            {
                // The collector then works within the cap, and a method can ask whether its model will fit.
                ["DOTNET_GCHeapHardLimit"] = settings.RunMemory.ToString("X", CultureInfo.InvariantCulture),

                // A killed process would leave its debugger pipes in the temporary folder.
                ["DOTNET_EnableDiagnostics"] = "0",

                // In Azure this names the hook of the Functions worker, which would wait for a host that never calls.
                ["DOTNET_STARTUP_HOOKS"] = null,
            },
        })!;
        errorOutput = ErrorOutput.OfLastRunAsync(process.StandardError);
    }

    public bool HasExited => process.HasExited;

    public async Task RunAsync(RunRequest request, RunAttempt attempt, CancellationToken cancellation)
    {
        startsProgram = request.Outside is not null;
        var conversation = ConverseAsync(request, attempt);
        try
        {
            while (await Task.WhenAny(conversation, Task.Delay(WatchInterval, cancellation)) != conversation)
            {
                cancellation.ThrowIfCancellationRequested();
                Measure(attempt);
                if (Breach(request, attempt) is { } breach)
                {
                    Kill();
                    await conversation;
                    attempt.Stop(breach);
                    return;
                }
            }

            await conversation;
            Measure(attempt);
            cpuOfEarlierRuns += attempt.Cpu;
            if (attempt.RanOutOfMemory)
            {
                attempt.Stop(MemoryBreach);
            }
            else if (!attempt.HasEnded)
            {
                await process.WaitForExitAsync(cancellation);
                var output = await errorOutput.WaitAsync(cancellation);
                attempt.Crash($"The run crashed with exit code {process.ExitCode}. {output}".TrimEnd());
            }
        }
        catch
        {
            Kill();
            await conversation.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    /// <summary>Only Linux can. Elsewhere a run's peak is at least that of the small runs before it in the process.</summary>
    public void ForgetPeakMemory()
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                File.AppendAllText($"/proc/{process.Id}/clear_refs", "5");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some sandboxes do not allow it.
        }
    }

    public void Dispose()
    {
        Kill();
        process.WaitForExit();
        process.StandardInput.BaseStream.Dispose();
        process.StandardOutput.Dispose();
        process.StandardError.Dispose();
        process.Dispose();
    }

    private string MemoryBreach => $"The run exceeded its memory cap of {settings.RunMemory / PipelineSettings.Megabyte} MB.";

    // The runner goes last: while it lives, it adopts the orphans of its program.
    private void Kill()
    {
        if (startsProgram)
        {
            ProcessTree.End(process.Id);
        }

        process.Kill(entireProcessTree: startsProgram);
        if (startsProgram)
        {
            ProcessTree.End(process.Id);
        }
    }

    private string? Breach(RunRequest request, RunAttempt attempt) => attempt switch
    {
        _ when attempt.PeakMemory > settings.RunMemory => MemoryBreach,
        { Solving: null } when attempt.Wall > TimeToReadInstance => "The run hung before it began to solve, and was killed.",
        { Solving: { } solving } when solving.TotalSeconds > request.TimeLimit + settings.Overrun.TotalSeconds =>
            $"The run hung: it was killed {settings.Overrun.TotalSeconds} s after its time limit.",
        _ => null,
    };

    private async Task ConverseAsync(RunRequest request, RunAttempt attempt)
    {
        try
        {
            // A large instance fills the pipe until the runner reads, and the watch must go on meanwhile.
            await Task.Run(() => request.WriteTo(new BinaryWriter(new BufferedStream(process.StandardInput.BaseStream))));
            while (!attempt.HasEnded && await process.StandardOutput.ReadLineAsync() is { } line)
            {
                if (RunReport.FromLine(line) is { } report)
                {
                    attempt.Add(report);
                }
            }
        }
        catch (IOException)
        {
            // The runner died before it had read the request. Its exit code will tell.
        }
    }

    // An outside solver's figures come with the reports.
    private void Measure(RunAttempt attempt)
    {
        if (startsProgram)
        {
            return;
        }

        try
        {
            process.Refresh();
            attempt.Measure(
                process.TotalProcessorTime - cpuOfEarlierRuns, Math.Max(process.PeakWorkingSet64, process.WorkingSet64));
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // The process has gone, and its last measurement stands.
        }
    }

    // The current process may be a native launcher or, in Azure, a placeholder; the runtime lies in ROOT/shared/NAME/VERSION.
    private static string DotnetHost() => Path.GetFullPath(
        Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
}
