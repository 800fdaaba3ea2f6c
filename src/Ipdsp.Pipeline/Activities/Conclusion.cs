using Ipdsp.Experiments;
using Ipdsp.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Activities;

/// <summary>The end of a submission: its last status and files are published, and only then is it marked finished.</summary>
public sealed class Conclusion(PipelineStorage storage, ILogger log)
{
    /// <returns>False if a newer submission has taken over, whose results must not be overwritten.</returns>
    public async Task<bool> PublishAsync(
        Submission submission, ExperimentStatus status, IAsyncEnumerable<ResultBlob>? files, CancellationToken cancellation)
    {
        if ((await storage.Submissions.RecordedAsync(submission.Experiment, cancellation))?.Id != submission.Id)
        {
            return false;
        }

        await (files is null
            ? storage.Results.WriteStatusAsync(status, cancellation)
            : storage.Results.PublishAsync(status, files, cancellation));
        log.Finished(status.Experiment, status.State, status.Done, status.Runs, status.Failed);
        await storage.Submissions.ChangeAsync(
            submission.Experiment, latest => latest?.Id == submission.Id ? latest with { Finished = true } : null, cancellation);
        return true;
    }

    /// <summary>Ends a submission with an error in place of results. Earlier tables stay where they are.</summary>
    public Task<bool> ReportAsync(Submission submission, Exception error, CancellationToken cancellation)
    {
        var status = error is InputException
            ? ExperimentStatus.Of(submission.Id, ExperimentState.Refused) with { Faults = error.Message.Split('\n') }
            : ExperimentStatus.Of(submission.Id, ExperimentState.Failed) with { Faults = [error.ToString()] };
        if (submission.Schedule is not null)
        {
            // A night without results must not pass for a night without regressions.
            log.Regressed(submission.Experiment, $"There are no results. {status.Faults[0]}");
        }

        return PublishAsync(submission, status, files: null, cancellation);
    }
}
