using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Intake;

/// <summary>
/// Turns manifests into orchestrations. Every signal may come late, twice or not at all, on any number of hosts.
/// </summary>
public sealed class ManifestIntake(PipelineStorage storage, ILogger log)
{
    private readonly ConcurrentDictionary<string, bool> ignored = new();

    /// <summary>Answers the event of a new blob in the manifests container.</summary>
    public async Task NoticeAsync(string blobName, IOrchestrationClient engine, CancellationToken cancellation)
    {
        if (ExperimentOf(storage.Manifests, blobName) is { } experiment)
        {
            await AcceptAsync(
                experiment, latest => latest is { Hub: null, Finished: false } ? latest : null, engine, cancellation);
        }
    }

    /// <summary>Takes up every manifest whose event was lost, and every submission whose orchestration was.</summary>
    public async Task PollAsync(IOrchestrationClient engine, CancellationToken cancellation)
    {
        await storage.CreateContainersAsync(cancellation);
        foreach (var blob in await storage.Manifests.ListAsync("", cancellation))
        {
            // Only to warn of a name that can be no experiment's.
            ExperimentOf(storage.Manifests, blob.Name);
        }

        foreach (var submission in await storage.Submissions.ListAsync(cancellation))
        {
            await TakeUpAsync(submission, engine, cancellation);
        }
    }

    /// <summary>Sees to it that a submission is under way, unless it has finished or belongs to another kind of host.</summary>
    public async Task TakeUpAsync(Submission submission, IOrchestrationClient engine, CancellationToken cancellation)
    {
        if (submission is { Hub: null, Finished: false })
        {
            await NoticeAsync(ExperimentName.ManifestOf(submission.Experiment), engine, cancellation);
        }
        else if (!submission.Finished
            && submission.Hub == engine.Hub
            && !await engine.IsRunningAsync(InstanceId(submission), cancellation)
            && await storage.Submissions.RecordedAsync(submission.Experiment, cancellation) == submission)
        {
            await StartAsync(submission, engine, cancellation);
        }
    }

    /// <summary>Starts each manifest in the schedules container, once, as an experiment named after the night's date.</summary>
    /// <param name="due">When the night should have started. One that starts late must not take the name of the next.</param>
    public async Task StartNightAsync(DateTimeOffset due, IOrchestrationClient engine, CancellationToken cancellation)
    {
        var date = DateOnly.FromDateTime(due.UtcDateTime);
        foreach (var blob in await storage.Schedules.ListAsync("", cancellation))
        {
            if (ExperimentOf(storage.Schedules, blob.Name) is { } schedule
                && ExperimentOf(storage.Schedules, ExperimentName.ManifestOf(Night.NameOf(schedule, date))) is { } experiment)
            {
                var night = new Submission(experiment, 1) { Schedule = schedule };
                await AcceptAsync(experiment, latest => latest is null ? night : null, engine, cancellation);
            }
        }
    }

    // Only the writer that wins starts the orchestration. Should it die first, a poll finds the submission without one.
    private async Task AcceptAsync(
        string experiment, Func<Submission?, Submission?> choose, IOrchestrationClient engine, CancellationToken cancellation)
    {
        await storage.CreateContainersAsync(cancellation);
        var accepted = await storage.Submissions.ChangeAsync(
            experiment, latest => choose(latest) is { } chosen ? chosen with { Hub = engine.Hub } : null, cancellation);
        if (accepted is not null)
        {
            await StartAsync(accepted, engine, cancellation);
        }
    }

    private async Task StartAsync(Submission submission, IOrchestrationClient engine, CancellationToken cancellation)
    {
        await engine.StartAsync(InstanceId(submission), submission.Id, cancellation);
        log.Started(submission.Experiment, submission.Number);
    }

    private string? ExperimentOf(Container container, string blobName)
    {
        var experiment = ExperimentName.OfBlob(blobName);
        if (experiment is null && ignored.TryAdd($"{container.Name}/{blobName}", true))
        {
            log.Ignored(container.Name, blobName);
        }

        return experiment;
    }

    // An instance id may not hold every character that a name may.
    private static string InstanceId(Submission submission) =>
        string.Create(CultureInfo.InvariantCulture, $"{ContentHash.Of(submission.Experiment)}-{submission.Number}");
}
