using System.Collections.Concurrent;
using System.ComponentModel;
using Ipdsp.Experiments;
using Ipdsp.Pipeline.Orchestration;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Runner;

namespace Ipdsp.Pipeline.Activities;

/// <summary>
/// Sees to it that one run has a record. However the run fails, that is a record too, and the experiment goes on.
/// </summary>
internal sealed class SolveActivity(PipelineStorage storage, PipelineSettings settings) : IDisposable
{
    private const int AttemptsAfterCrashes = 2;

    // The engine has no poison queue: a run that takes its host down with it would be delivered for ever.
    private const int MostAttempts = 5;

    private readonly SubmissionWatch watch = new(storage.Submissions);
    private readonly RunnerPool runners = new(settings);
    private readonly SemaphoreSlim cores = new(settings.Cores);
    private readonly ConcurrentDictionary<string, Task> underWay = new();

    /// <summary>Raised with the key of each run for which this host has made sure of a record.</summary>
    public event Action<string>? Recorded;

    /// <returns>False if the submission was cancelled or replaced, and the run with it.</returns>
    /// <exception cref="OperationCanceledException">The host is stopping; the run must be delivered again.</exception>
    public async Task<bool> RunAsync(RunId id, CancellationToken shutdown)
    {
        if (!await watch.IsWantedAsync(id.Submission, shutdown)
            || await storage.Plans.ReadAsync(id.Submission, shutdown) is not { } plan)
        {
            return false;
        }

        var run = plan.RunAt(id.Index);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        var watching = watch.StopWhenUnwantedAsync(id.Submission, stop);
        try
        {
            await AloneAsync(run.Key, () => RecordAsync(plan.Build, run, stop.Token), stop.Token);
            Recorded?.Invoke(run.Key);
            return true;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !shutdown.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            await stop.CancelAsync();
            await watching;
        }
    }

    public void Dispose()
    {
        runners.Dispose();
        cores.Dispose();
    }

    // A second copy of the activity on this host waits for the first, and then finds its record.
    private async Task AloneAsync(string key, Func<Task> work, CancellationToken cancellation)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        for (Task first; (first = underWay.GetOrAdd(key, turn.Task)) != turn.Task;)
        {
            await first.WaitAsync(cancellation);
        }

        try
        {
            await cores.WaitAsync(cancellation);
            try
            {
                await work();
            }
            finally
            {
                cores.Release();
            }
        }
        finally
        {
            underWay.TryRemove(key, out _);
            turn.SetResult();
        }
    }

    private async Task RecordAsync(string build, Run run, CancellationToken cancellation)
    {
        while (await storage.Runs.ClaimAsync(build, run.Key, cancellation) is { } claim)
        {
            RunAttempt attempt;
            try
            {
                attempt = await AttemptAsync(run, claim.Attempt, cancellation);
            }
            catch (OperationCanceledException)
            {
                using var briefly = new CancellationTokenSource(TimeSpan.FromSeconds(5));
                await storage.Runs.WithdrawAsync(claim, briefly.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }

            if (!attempt.Crashed || claim.Attempt >= AttemptsAfterCrashes)
            {
                // Finished work is stored even if the host has been told to stop.
                await storage.Runs.RecordAsync(claim, attempt.ToRecord(run.Key, claim.Attempt), CancellationToken.None);
                return;
            }
        }
    }

    private async Task<RunAttempt> AttemptAsync(Run run, int number, CancellationToken cancellation)
    {
        if (number > MostAttempts)
        {
            return Failed($"The run was started {MostAttempts} times, and each time its host died.");
        }

        if (await storage.Plans.ReadInstanceAsync(run.Instance.Hash, cancellation) is not { } instance)
        {
            return Failed("The frozen instance has been deleted from the state container.");
        }

        try
        {
            var request =
                new RunRequest(instance, run.Method.Name, run.Method.Parameters, run.Seed, run.Method.Iterations, run.TimeLimit);
            var attempt = await runners.RunAsync(request, cancellation);
            if (attempt.Crashed)
            {
                // The signal that stops a host often reaches its runners first.
                await Task.Delay(TimeSpan.FromMilliseconds(250), cancellation);
            }

            return attempt;
        }
        catch (Win32Exception error)
        {
            return Failed($"The runner could not be started. {error.Message}");
        }
    }

    private static RunAttempt Failed(string reason)
    {
        var attempt = new RunAttempt();
        attempt.Stop(reason);
        return attempt;
    }
}
