using System.Diagnostics;
using System.Runtime.CompilerServices;
using Ipdsp.Experiments;
using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Storage;
using Ipdsp.Reports;

namespace Ipdsp.Pipeline.Control;

/// <summary>Following, stopping and fetching experiments. It needs only blobs, so it works with no host running.</summary>
public sealed class ExperimentControl(PipelineStorage storage, AggregateActivity aggregate)
{
    private const int MostFailuresRead = 32;

    private static readonly TimeSpan TimeForHost = TimeSpan.FromSeconds(4);

    public async Task<IReadOnlyList<ExperimentStatus>> ListAsync(CancellationToken cancellation)
    {
        var submissions = await storage.Submissions.ListAsync(cancellation);
        var statuses = new ExperimentStatus[submissions.Count];
        await Parallel.ForAsync(0, statuses.Length, Container.Transfers(cancellation), async (index, token) =>
            statuses[index] = await StatusAsync(submissions[index], token));
        return statuses;
    }

    /// <returns>Null if there is no such experiment.</returns>
    public async Task<ExperimentStatus?> StatusAsync(string experiment, CancellationToken cancellation) =>
        await FindAsync(experiment, cancellation) is { } submission ? await StatusAsync(submission, cancellation) : null;

    /// <summary>Stops the running and queued runs, and sees to it that the partial tables are published.</summary>
    /// <returns>Null if there is no such experiment.</returns>
    public async Task<ExperimentStatus?> CancelAsync(string experiment, CancellationToken cancellation)
    {
        static Submission? Cancel(Submission? latest) => latest is { Finished: false } ? latest with { Cancelled = true } : null;
        if (ExperimentName.IsValid(experiment)
            && await storage.Submissions.ChangeAsync(experiment, Cancel, cancellation) is { } cancelled)
        {
            // A host's tables come after its last run has stopped. But it may be down, or have every core busy with other work.
            var waited = Stopwatch.StartNew();
            while (cancelled.Hub is not null
                && waited.Elapsed < TimeForHost
                && await storage.Submissions.OpenAsync(cancelled.Id, cancellation) is not null)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(250), cancellation);
            }

            await aggregate.RunAsync(cancelled.Id, cancellation);
        }

        return await StatusAsync(experiment, cancellation);
    }

    /// <returns>The report, partial if the experiment is under way; null if there is none.</returns>
    public async Task<byte[]?> ReportAsync(string experiment, CancellationToken cancellation) =>
        await FindAsync(experiment, cancellation) switch
        {
            null => null,
            { Finished: false } open when await Tabulation.OfAsync(open, storage, cancellation) is { } tables =>
                tables.Render(ResultFiles.Page),
            _ => await storage.Results.ReadAsync(experiment, ResultFiles.Page, cancellation),
        };

    /// <param name="file">Its name in the folder of plans.</param>
    /// <returns>The page of an instance's best plan, so far if the experiment is under way; null if there is none.</returns>
    public async Task<byte[]?> PlanPageAsync(string experiment, string file, CancellationToken cancellation)
    {
        var path = $"plans/{file}";
        var isPage = file.EndsWith(".html", StringComparison.Ordinal) && Container.IsSafe(path);
        return (isPage ? await FindAsync(experiment, cancellation) : null) switch
        {
            null => null,
            { Finished: false } open when await Tabulation.OfAsync(open, storage, cancellation) is { } tables =>
                await BestPlans.FilesAsync(tables.Results, storage, cancellation, onlyStem: path[..^".html".Length])
                    .Where(blob => blob.Name == path)
                    .Select(blob => blob.Content.Bytes.ToArray())
                    .FirstOrDefaultAsync(cancellation),
            _ => await storage.Results.ReadAsync(experiment, path, cancellation),
        };
    }

    /// <summary>
    /// Every file of the experiment, with the history of its earlier submissions, and the status last. While it is under way
    /// the tables are made from the records so far.
    /// </summary>
    public async IAsyncEnumerable<ResultBlob> FilesAsync(
        string experiment, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (await FindAsync(experiment, cancellation) is not { } submission)
        {
            yield break;
        }

        Tabulation? partial = submission.Finished ? null : await Tabulation.OfAsync(submission, storage, cancellation);
        var status = partial?.Status ?? await StatusAsync(submission, cancellation);
        var stored = (await storage.Results.ListAsync(experiment, cancellation)).Where(name =>
            name != ExperimentStatus.FileName
            && !name.StartsWith(ResultStore.HistoryOf(submission.Number), StringComparison.Ordinal)
            && (partial is null || ResultStore.IsHistory(name))
            && Container.IsSafe(name));
        foreach (var name in stored)
        {
            if (await storage.Results.ReadAsync(experiment, name, cancellation) is { } bytes)
            {
                yield return new(name, new(bytes));
            }
        }

        await foreach (var file in partial?.FilesAsync(storage, cancellation) ?? AsyncEnumerable.Empty<ResultBlob>())
        {
            yield return file;
        }

        yield return new(ExperimentStatus.FileName, new(StoredJson.Write(status)));
    }

    private async Task<Submission?> FindAsync(string experiment, CancellationToken cancellation) =>
        ExperimentName.IsValid(experiment) ? await storage.Submissions.LatestAsync(experiment, cancellation) : null;

    private async Task<ExperimentStatus> StatusAsync(Submission submission, CancellationToken cancellation)
    {
        if (submission.Finished && await storage.Results.ReadStatusAsync(submission.Experiment, cancellation) is { } last)
        {
            return last;
        }

        var plan = await storage.Plans.ReadAsync(submission.Id, cancellation);
        var status = submission switch
        {
            { Finished: true } => ExperimentStatus.Of(submission.Id, ExperimentState.Failed) with
            {
                Faults = ["The results have been deleted. Submit the manifest again to restore them."],
            },
            { Cancelled: true } => ExperimentStatus.Of(submission.Id, ExperimentState.Cancelled),
            _ => ExperimentStatus.Of(submission.Id, plan is null ? ExperimentState.Queued : ExperimentState.Running),
        };
        if (plan is null)
        {
            return status;
        }

        var recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
        status = status.Counting(plan, recorded);
        return status.Failed > 0 ? status with { Failures = await FailuresAsync(plan, recorded, cancellation) } : status;
    }

    private async Task<List<FailedRun>?> FailuresAsync(
        ExperimentPlan plan, Dictionary<string, bool> hasFailed, CancellationToken cancellation)
    {
        var failed = plan.Runs.Where(run => hasFailed.GetValueOrDefault(run.Key));
        var runs = FailedRun.InTurns(failed, run => run.Method.Label).Take(MostFailuresRead).ToList();
        var records = await Task.WhenAll(runs.Select(run => storage.Runs.ReadAsync(run.Build, run.Key, cancellation)));
        return FailedRun.Causes(runs.Zip(records).Where(each => each.Second is not null).Select(each =>
            new FailedRun(each.First.Instance.Name, each.First.Method.Label, each.First.Seed, each.Second!.Message ?? "")));
    }
}
