using System.ComponentModel;
using Ipdsp.Pipeline.Orchestration;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>
/// Sees to it that one run has a record. However the run fails, that is a record too, and the experiment goes on.
/// </summary>
public sealed class SolveActivity(PipelineStorage storage, PipelineSettings settings, TimeProvider clock) : IDisposable
{
    // A crash may be the machine's doing, so it earns one more attempt. One that comes again is the method's.
    private const int AttemptsAfterCrashes = 2;

    // The engine has no poison queue: a run that takes its host down with it would be delivered for ever.
    private const int MostAttempts = 5;
    private const int MostExcusedAttempts = 20;

    // The signal that stops a host often reaches its runners first, which must not pass for a crash.
    private static readonly TimeSpan TimeForStopSignal = TimeSpan.FromMilliseconds(250);

    // A host that is stopping waits no longer for storage to take an attempt back.
    private static readonly TimeSpan TimeToWithdraw = TimeSpan.FromSeconds(5);

    private readonly SubmissionWatch watch = new(storage.Submissions);
    private readonly GracePeriods gracePeriods = new(storage.Runs, clock);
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
            await AloneAsync(run.Key, () => RecordAsync(run, stop.Token), stop.Token);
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

    private async Task RecordAsync(Run run, CancellationToken cancellation)
    {
        var crashes = 0;
        while (await storage.Runs.ClaimAsync(run.Build, run.Key, cancellation) is { } claim)
        {
            try
            {
                // Finished work is stored even if the host has been told to stop.
                if (crashes == 0 && await storage.Runs.ReadCheckpointAsync(claim, cancellation) is { } checkpoint)
                {
                    await storage.Runs.RecordAsync(claim, checkpoint, CancellationToken.None);
                    return;
                }

                var attempt = await AttemptAsync(run, claim, cancellation);
                if (attempt.End is not { Crashed: true } || ++crashes >= AttemptsAfterCrashes)
                {
                    await storage.Runs.RecordAsync(claim, attempt.ToRecord(run.Key, claim.Attempt), CancellationToken.None);
                    return;
                }
            }
            catch (OperationCanceledException)
            {
                using var briefly = new CancellationTokenSource(TimeToWithdraw);
                await storage.Runs.WithdrawAsync(claim, briefly.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }
        }
    }

    private async Task<RunAttempt> AttemptAsync(Run run, RunClaim claim, CancellationToken cancellation)
    {
        var attempt = new RunAttempt();
        using var ended = new CancellationTokenSource();
        var watching = gracePeriods.WatchAsync(claim, () => attempt.ToCheckpoint(run, claim.Attempt), ended.Token);
        try
        {
            await runners.RunAsync(await RequestAsync(run, claim, cancellation), attempt, cancellation);
        }
        catch (Exception fault) when (fault is InputException or Win32Exception)
        {
            attempt.End =
                RunEnd.Failure(fault is InputException ? fault.Message : $"The runner could not be started. {fault.Message}");
        }
        finally
        {
            await ended.CancelAsync();
        }

        await watching;
        if (attempt.End is { Crashed: true })
        {
            await Task.Delay(TimeForStopSignal, cancellation);
        }

        return attempt;
    }

    /// <exception cref="InputException">The run is not to be attempted.</exception>
    private async Task<RunRequest> RequestAsync(Run run, RunClaim claim, CancellationToken cancellation)
    {
        if (claim.Charged > MostAttempts || claim.Excused >= MostExcusedAttempts)
        {
            throw new InputException($"The run was started {claim.Attempt - 1} times, and each time its host died.");
        }

        var instance = await storage.Plans.ReadInstanceAsync(run.Instance.Hash, cancellation)
            ?? throw new InputException("The frozen instance has been deleted from the state container.");
        return new(instance, run.Method.Name, run.Method.Parameters, run.Seed, run.Method.Iterations, run.TimeLimit)
        {
            Outside = HostSolvers.For(run.Method, settings.Solvers),
            Deadline = Deadline.Of(run.TimeLimit),
            HasOneCore = true,
        };
    }
}
