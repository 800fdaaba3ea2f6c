using Ipdsp.Pipeline.Orchestration;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Tests.Scaling;

/// <summary>Runs the real orchestrators with a list for a queue, whose runs end when the test says so.</summary>
internal sealed class ModelledHub(Backlog backlog) : TaskOrchestrationContext
{
    private readonly Dictionary<string, TaskCompletionSource<object?>> events = [];

    /// <summary>The messages of runs that have not ended, oldest first.</summary>
    public List<(int Run, TaskCompletionSource<object?> Answer)> Queue { get; } = [];

    public override TaskName Name => FunctionNames.Experiment;

    public override string InstanceId => "experiment";

    public override ParentOrchestrationInstance? Parent => null;

    public override DateTime CurrentUtcDateTime => throw new NotSupportedException();

    public override bool IsReplaying => false;

    protected override ILoggerFactory LoggerFactory => throw new NotSupportedException();

    public override async Task<T> CallActivityAsync<T>(TaskName name, object? input = null, TaskOptions? options = null)
    {
        if (input is not RunId run)
        {
            return (T)(name == FunctionNames.Plan ? backlog : (object)true);
        }

        Queue.Add((run.Index, new()));
        return (T)(await Queue[^1].Answer.Task)!;
    }

    public override async Task<T> CallSubOrchestratorAsync<T>(TaskName name, object? input = null, TaskOptions? options = null) =>
        (T)(object)await Orchestrators.BatchAsync(this, (RunBatch)input!);

    public override async Task<T> WaitForExternalEvent<T>(string eventName, CancellationToken cancellationToken = default) =>
        (T)(await (events[eventName] = new()).Task)!;

    public override void SendEvent(string instanceId, string eventName, object payload) => events[eventName].SetResult(payload);

    public override T GetInput<T>() => throw new NotSupportedException();

    public override Task CreateTimer(DateTime fireAt, CancellationToken cancellationToken) => throw new NotSupportedException();

    public override void SetCustomStatus(object? customStatus) => throw new NotSupportedException();

    public override void ContinueAsNew(object? newInput = null, bool preserveUnprocessedEvents = true) =>
        throw new NotSupportedException();

    public override Guid NewGuid() => throw new NotSupportedException();
}
