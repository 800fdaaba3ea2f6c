using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>The end of a submission: its last status and files are published, and only then is it marked finished.</summary>
public sealed class ResultPublisher(PipelineStorage storage, ILogger log)
{
    /// <returns>False if a newer submission has taken over, whose results must not be overwritten.</returns>
    public async Task<bool> PublishAsync(
        Submission submission, ExperimentStatus status, IAsyncEnumerable<ResultBlob>? files, CancellationToken cancellation)
    {
        if ((await storage.Submissions.RecordedAsync(submission.Experiment, cancellation))?.Id != submission.Id)
        {
            return false;
        }

        if (status.Alert)
        {
            log.Regressed(status.Experiment, $"{status.Verdict} {Advice(status)}");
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
            ? submission.Status(ExperimentState.Refused) with { Faults = error.Message.Split('\n') }
            : submission.Status(ExperimentState.Failed) with { Faults = [error.ToString()] };

        // A night without results must not pass for a night without regressions.
        var judgement = submission.Schedule is null ? null : Judgement.Undecided("there are no results");
        return PublishAsync(submission, status.With(judgement), files: null, cancellation);
    }

    private static string Advice(ExperimentStatus night) => night switch
    {
        { Faults: [var fault, ..] } => fault,
        { Regression: true } => $"See results/{night.Experiment}/{Nights.ComparisonFile}. "
            + $"Each night raises this alert until it is mended, or accepted with: ipdsp accept {night.Experiment}",
        _ => $"See results/{night.Experiment}.",
    };
}
