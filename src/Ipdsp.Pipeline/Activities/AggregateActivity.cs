using System.Text;
using Ipdsp.Experiments;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Reports;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Pipeline.Activities;

/// <summary>The fan-in: turns a submission's records into its result files and, for a nightly one, a comparison.</summary>
public sealed class AggregateActivity(PipelineStorage storage, Conclusion conclusion, ILogger log)
{
    public const string ComparisonFile = "comparison.txt";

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
                    await conclusion.PublishAsync(
                        submission, ExperimentStatus.Of(id, ExperimentState.Cancelled), null, cancellation),

                // A plan or a record has been deleted meanwhile. The submission stays open, and a poll starts it again.
                null or { Status.State: ExperimentState.Running } => false,
                var tables => await PublishAsync(submission, tables, cancellation),
            };
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            return await conclusion.ReportAsync(submission, error, cancellation);
        }
    }

    private async Task<bool> PublishAsync(Submission submission, Tabulation tables, CancellationToken cancellation)
    {
        var status = tables.Status;
        var files = tables.FilesAsync(storage, cancellation);
        if (status.State == ExperimentState.Completed && await PreviousNightAsync(submission, cancellation) is var (night, rows))
        {
            // Both sides are read from CSV, so that the verdict is the one that `ipdsp compare` gives.
            var comparison = Comparison.Of(rows, RowsOf(tables.Render(ResultFiles.Runs)));
            var text = $"{submission.Experiment} against {night}\n{comparison.ToText()}";
            files = files.Append(new(ComparisonFile, new(Encoding.UTF8.GetBytes(text), "text/plain; charset=utf-8")));
            status = status with { ComparedWith = night, Regression = comparison.HasRegression };
            if (comparison.HasRegression)
            {
                log.Regressed(
                    submission.Experiment, $"It is worse than {night}. See results/{submission.Experiment}/{ComparisonFile}.");
            }
        }

        return await conclusion.PublishAsync(submission, status, files, cancellation);
    }

    /// <summary>The latest earlier night of the same schedule that was completed.</summary>
    private async Task<(string Night, IReadOnlyList<RunRow> Rows)?> PreviousNightAsync(
        Submission tonight, CancellationToken cancellation)
    {
        if (tonight.Schedule is null)
        {
            return null;
        }

        var earlier = (await storage.Submissions.ListAsync(cancellation))
            .Where(night => night.Schedule == tonight.Schedule && string.CompareOrdinal(night.Experiment, tonight.Experiment) < 0)
            .Select(night => night.Experiment)
            .Reverse();
        foreach (var night in earlier)
        {
            if (await storage.Results.ReadStatusAsync(night, cancellation) is { State: ExperimentState.Completed }
                && await storage.Results.ReadAsync(night, ResultFiles.Runs, cancellation) is { } csv)
            {
                return (night, RowsOf(csv));
            }
        }

        return null;
    }

    private static IReadOnlyList<RunRow> RowsOf(byte[] csv) => RunsCsv.Read(new MemoryStream(csv), ResultFiles.Runs);
}
