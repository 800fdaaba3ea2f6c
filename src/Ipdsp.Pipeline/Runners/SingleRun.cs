using Ipdsp.Runner.Outside;
using Ipdsp.Solvers;

namespace Ipdsp.Pipeline.Runners;

/// <summary>A run of an outside solver that belongs to no experiment, under the same limits.</summary>
public static class SingleRun
{
    /// <returns>Its record. Cancelling gives that of the best plan so far.</returns>
    public static async Task<RunRecord> PerformAsync(
        OutsideSolver solver, Instance instance, SolveOptions options, PipelineSettings settings, CancellationToken cancellation)
    {
        var json = InstanceFile.ToBytes(instance);
        var request = new RunRequest(json, solver.Name, options.Parameters, options.Seed, null, options.TimeLimit.TotalSeconds);
        using var runners = new RunnerPool(settings);
        var attempt = new RunAttempt();
        try
        {
            await runners.RunAsync(request with { Outside = solver }, attempt, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The attempt holds what it had by then.
        }

        return attempt.ToRecord(key: "", attempt: 1);
    }
}
