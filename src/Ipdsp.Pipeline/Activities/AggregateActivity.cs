using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>The fan-in: turns a submission's records into its result files and, for a nightly one, a comparison.</summary>
public sealed class AggregateActivity(PipelineStorage storage, ResultPublisher publisher, Nights nights)
{
    /// <returns>Whether it has finished the submission.</returns>
    public async Task<bool> RunAsync(SubmissionId id, CancellationToken cancellation)
    {
        if (await storage.Submissions.OpenAsync(id, cancellation) is not { } submission)
        {
            return false;
        }

        try
        {
            return await Tabulation.OfAsync(submission, storage, cancellation) switch
            {
                null when submission.Cancelled =>
                    await publisher.PublishAsync(submission, submission.Status(ExperimentState.Cancelled), null, cancellation),

                // A plan or a record has been deleted meanwhile. The submission stays open, and a poll starts it again.
                null or { Status.State: ExperimentState.Running } => false,
                var tables => await PublishAsync(submission, tables, cancellation),
            };
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            return await publisher.ReportAsync(submission, error, cancellation);
        }
    }

    private async Task<bool> PublishAsync(Submission submission, Tabulation tables, CancellationToken cancellation)
    {
        var (status, comparison) = submission.Schedule is not null && tables.Status.State == ExperimentState.Completed
            ? await nights.JudgeAsync(submission, tables, cancellation)
            : (tables.Status, null);
        var files = tables.FilesAsync(cancellation);
        if (comparison is not null)
        {
            files = files.Append(new(Nights.ComparisonFile, Encoding.UTF8.GetBytes(comparison), ResultBlob.PlainText));
        }

        return await publisher.PublishAsync(submission, status, files, cancellation);
    }
}
