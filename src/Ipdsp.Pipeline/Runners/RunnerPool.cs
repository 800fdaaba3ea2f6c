using Ipdsp.Runner.Outside;

namespace Ipdsp.Pipeline.Runners;

/// <summary>
/// Gives each run a child process to itself. Starting one takes a few tenths of a second, so a process whose run was brief,
/// small and clean serves the next as well; any other is ended with its run, and so is that of an outside solver.
/// </summary>
internal sealed class RunnerPool(PipelineSettings settings) : IDisposable
{
    // Higher, and more starts would be saved, but a run's peak memory would show more of what earlier runs left behind.
    private const long SmallRun = 160 * PipelineSettings.Megabyte;
    private static readonly TimeSpan BriefRun = TimeSpan.FromSeconds(10);

    private readonly ConcurrentStack<RunnerProcess> idle = new();

    public async Task RunAsync(RunRequest request, RunAttempt attempt, CancellationToken cancellation)
    {
        using var folder = request.Outside is { } solver ? new RunFolder(solver) : null;
        var runner = TakeIdle() ?? new RunnerProcess(settings);
        var reusable = false;
        try
        {
            request = request with { Outside = folder?.Solver, Folder = folder?.Location ?? "" };
            await runner.RunAsync(request, attempt, cancellation);
            reusable = folder is null
                && attempt.End?.Status is not null && attempt.Solving < BriefRun && attempt.Usage.Bytes < SmallRun;
        }
        finally
        {
            if (reusable)
            {
                idle.Push(runner);
            }
            else
            {
                runner.Dispose();
            }

            attempt.Logs = folder?.ReadLogs() is { Count: > 0 } logs ? logs : null;
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out RunnerProcess? runner))
        {
            runner.Dispose();
        }
    }

    private RunnerProcess? TakeIdle()
    {
        RunnerProcess? runner;
        while (idle.TryPop(out runner) && runner.HasExited)
        {
            runner.Dispose();
        }

        runner?.ForgetPeakMemory();
        return runner;
    }
}
