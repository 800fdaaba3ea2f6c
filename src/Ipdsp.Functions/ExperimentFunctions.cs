using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Orchestration;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace Ipdsp.Functions;

/// <summary>The orchestrators and their activities.</summary>
public sealed class ExperimentFunctions(PipelineServices pipeline)
{
    [Function(FunctionNames.Experiment)]
    public static Task<bool> ExperimentAsync([OrchestrationTrigger] TaskOrchestrationContext context, SubmissionId input) =>
        Orchestrators.ExperimentAsync(context, input);

    [Function(FunctionNames.Batch)]
    public static Task<bool> BatchAsync([OrchestrationTrigger] TaskOrchestrationContext context, Batch input) =>
        Orchestrators.BatchAsync(context, input);

    [Function(FunctionNames.Plan)]
    public Task<Backlog> PlanAsync([ActivityTrigger] SubmissionId id, CancellationToken cancellation) =>
        pipeline.Plan.RunAsync(id, cancellation);

    [Function(FunctionNames.Solve)]
    public Task<bool> SolveAsync([ActivityTrigger] RunId id, CancellationToken cancellation) =>
        pipeline.Solve.RunAsync(id, cancellation);

    [Function(FunctionNames.Aggregate)]
    public Task<bool> AggregateAsync([ActivityTrigger] SubmissionId id, CancellationToken cancellation) =>
        pipeline.Aggregate.RunAsync(id, cancellation);
}
