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
    public static Task<bool> BatchAsync([OrchestrationTrigger] TaskOrchestrationContext context, RunBatch input) =>
        Orchestrators.BatchAsync(context, input);

    [Function(FunctionNames.Plan)]
    public Task<object?> PlanAsync([ActivityTrigger] SubmissionId id, CancellationToken cancellation) =>
        Shutdown.AnswerOrNullAsync(pipeline.Plan.RunAsync(id, cancellation), cancellation);

    [Function(FunctionNames.Solve)]
    public Task<object?> SolveAsync([ActivityTrigger] RunId id, CancellationToken cancellation) =>
        Shutdown.AnswerOrNullAsync(pipeline.Solve.RunAsync(id, cancellation), cancellation);

    [Function(FunctionNames.Aggregate)]
    public Task<object?> AggregateAsync([ActivityTrigger] SubmissionId id, CancellationToken cancellation) =>
        Shutdown.AnswerOrNullAsync(pipeline.Aggregate.RunAsync(id, cancellation), cancellation);
}
