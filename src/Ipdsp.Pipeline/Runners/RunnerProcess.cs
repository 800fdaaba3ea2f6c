using System.Diagnostics;
using System.Runtime.InteropServices;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Pipeline.Runners;

/// <summary>
/// A child process that performs runs, one at a time, and is killed when one takes too long or too much memory.
/// </summary>
internal sealed class RunnerProcess : IDisposable
{
    // More often would cost the runs time, and less often would let their memory run away.
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan TimeToReadInstance = TimeSpan.FromMinutes(3);

    private readonly PipelineSettings settings;
    private readonly Process process;
    private readonly Task<string> errorOutput;
    private double cpuOfEarlierRuns;
    private bool startsProgram;

    public RunnerProcess(PipelineSettings settings)
    {
        this.settings = settings;
        var start = Piped.StartInfo(DotnetHost(), [settings.Runner]);
        start.StandardOutputEncoding = Encoding.UTF8;

        // The collector then works within the cap, and a method can ask whether its model will fit.
        start.Environment["DOTNET_GCHeapHardLimit"] = settings.RunMemory.ToString("X", CultureInfo.InvariantCulture);

        // A killed process would leave its debugger pipes in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";

        // In Azure this names the hook of the Functions worker, which would wait for a host that never calls.
        start.Environment["DOTNET_STARTUP_HOOKS"] = null;
        process = Process.Start(start)!;
        errorOutput = ErrorOutput.OfLastRunAsync(process.StandardError);
    }

    public bool HasExited => process.HasExited;

    public async Task RunAsync(RunRequest request, RunAttempt attempt, CancellationToken cancellation)
    {
        startsProgram = request.Outside is not null;
        var exchange = ExchangeAsync(request, attempt);
        try
        {
            while (await Task.WhenAny(exchange, Task.Delay(WatchInterval, cancellation)) != exchange)
            {
                cancellation.ThrowIfCancellationRequested();
                Measure(attempt);
                if (ExceededLimit(request, attempt) is { } exceeded)
                {
                    Kill();
                    await exchange;
                    attempt.End = RunEnd.Failure(exceeded);
                    return;
                }
            }

            await exchange;
            Measure(attempt);
            cpuOfEarlierRuns += attempt.Usage.CpuSeconds;
            if (attempt.End is { OutOfMemory: true })
            {
                attempt.End = RunEnd.Failure(OutOfMemory);
            }
            else if (attempt.End is null)
            {
                await process.WaitForExitAsync(cancellation);
                var output = await errorOutput.WaitAsync(cancellation);
                attempt.End = RunEnd.Crash($"The run crashed with exit code {process.ExitCode}. {output}");
            }
        }
        catch
        {
            Kill();
            await exchange.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    /// <summary>Only Linux can. Elsewhere a run's peak is at least that of the small runs before it in the process.</summary>
    public void ForgetPeakMemory()
    {
        if (OperatingSystem.IsLinux())
        {
            // Some sandboxes do not allow it.
            Fallible.Try(() => File.AppendAllText($"/proc/{process.Id}/clear_refs", "5"));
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

    private string OutOfMemory => $"The run exceeded its memory cap of {settings.RunMemory / PipelineSettings.Megabyte} MB.";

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

    private string? ExceededLimit(RunRequest request, RunAttempt attempt) => attempt switch
    {
        _ when attempt.Usage.Bytes > settings.RunMemory => OutOfMemory,
        { Solving: null } when attempt.Wall > TimeToReadInstance => "The run hung before it began to solve, and was killed.",
        { Solving: { } solving } when solving.TotalSeconds > request.TimeLimit + settings.Overrun.TotalSeconds =>
            $"The run hung: it was killed {settings.Overrun.TotalSeconds} s after its time limit.",
        _ => null,
    };

    private async Task ExchangeAsync(RunRequest request, RunAttempt attempt)
    {
        try
        {
            // A large instance fills the pipe until the runner reads, and the watch must go on meanwhile.
            await Task.Run(() => request.WriteTo(new BinaryWriter(new BufferedStream(process.StandardInput.BaseStream))));
            while (attempt.End is null && await process.StandardOutput.ReadLineAsync() is { } line)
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

    // An outside solver's figures come with the reports. Once the process has gone, its last measurement stands.
    private void Measure(RunAttempt attempt)
    {
        if (!startsProgram)
        {
            process.Refresh();
            Fallible.Try(() => attempt.Measure(new(
                process.TotalProcessorTime.TotalSeconds - cpuOfEarlierRuns,
                Math.Max(process.PeakWorkingSet64, process.WorkingSet64),
                BusySeconds: null)));
        }
    }

    // The current process may be a native launcher or, in Azure, a placeholder; the runtime lies in ROOT/shared/NAME/VERSION.
    private static string DotnetHost() => Path.GetFullPath(
        Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
}
