using Ipdsp.Experiments;
using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

/// <summary>What an experiment would cost. It changes nothing in storage, and creates none.</summary>
internal static class DryRun
{
    /// <param name="keyed">Gives the plan as the host that would run it keys its runs.</param>
    public static async Task<string> DescribeAsync(
        ExperimentPlan plan,
        Func<PipelineServices, Task<ExperimentPlan>> keyed,
        string storage,
        TextWriter notices,
        CancellationToken cancellation)
    {
        Run[] left = StorageOption.Exists(storage)
            ? await StorageOption.VisitAsync(storage, notices, PendingAsync, cancellation)
            : [.. plan.Runs];
        var hours = left.DistinctBy(run => run.Key).Sum(run => run.TimeLimit) / 3600;
        return $"{plan.Name}: {plan.RunCount} runs, {plan.RunCount - left.Length} already done, "
            + $"at most {hours:0.####} core-hours to go.";

        async Task<Run[]> PendingAsync(PipelineServices pipeline)
        {
            var hosted = await keyed(pipeline);
            var recorded = await pipeline.Storage.Runs.ListAsync(hosted.Build, cancellation);
            return [.. hosted.Runs.Where(run => !recorded.ContainsKey(run.Key))];
        }
    }
}
