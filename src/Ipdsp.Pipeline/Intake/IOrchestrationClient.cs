namespace Ipdsp.Pipeline.Intake;

/// <summary>A host's way into its durable engine.</summary>
public interface IOrchestrationClient
{
    /// <summary>The task hub. Each kind of host has its own, and looks after the submissions that it accepted.</summary>
    string Hub { get; }

    Task<bool> IsRunningAsync(string instanceId, CancellationToken cancellation);

    /// <summary>Starts the experiment orchestrator, in place of any ended instance with this id.</summary>
    Task StartAsync(string instanceId, SubmissionId submission, CancellationToken cancellation);
}
