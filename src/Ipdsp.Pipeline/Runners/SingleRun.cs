using Ipdsp.Runner;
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
            return attempt.ToRecord(key: "", attempt: 1);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            var record = attempt.ToRecord(key: "", attempt: 1);
            return record with { Status = record.Cost is null ? RunStatus.NoSolution : RunStatus.Feasible, Message = null };
        }
    }
}
