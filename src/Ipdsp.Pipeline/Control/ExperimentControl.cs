using System.Diagnostics;
using System.Runtime.CompilerServices;
using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Control;

/// <summary>Following, stopping and fetching experiments. It needs only blobs, so it works with no host running.</summary>
public sealed class ExperimentControl(PipelineStorage storage, AggregateActivity aggregate)
{
    // More would show rarer causes while an experiment runs, at a request each whenever its status is asked for.
    private const int MostFailuresRead = 32;

    // A host's tables come after its last run has stopped. But it may be down, or have every core busy with other work.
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

    /// <param name="path">Among the experiment's results: the report, or the page of an instance's best plan.</param>
    /// <returns>The page, as it is so far if the experiment is under way; null if there is none.</returns>
    public async Task<byte[]?> PageAsync(string experiment, string path, CancellationToken cancellation)
    {
        var isPage = path.EndsWith(".html", StringComparison.Ordinal) && Container.IsSafe(path);
        return (isPage ? await FindAsync(experiment, cancellation) : null) switch
        {
            null => null,
            { Finished: false } open when await Tabulation.OfAsync(open, storage, cancellation) is { } tables =>
                await tables.FileAsync(path, cancellation),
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
                yield return new(name, bytes);
            }
        }

        await foreach (var file in partial?.FilesAsync(cancellation) ?? AsyncEnumerable.Empty<ResultBlob>())
        {
            yield return file;
        }

        yield return new(ExperimentStatus.FileName, StoredJson.Write(status));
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
            { Finished: true } => submission.Status(ExperimentState.Failed) with
            {
                Faults = ["The results have been deleted. Submit the manifest again to restore them."],
            },
            { Cancelled: true } => submission.Status(ExperimentState.Cancelled),
            _ => submission.Status(plan is null ? ExperimentState.Queued : ExperimentState.Running),
        };
        if (plan is null)
        {
            return status;
        }

        var recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
        var failed = recorded.ContainsValue(true) ? plan.Runs.Where(run => recorded.GetValueOrDefault(run.Key)) : [];
        Run[] sample = [.. FailedRun.InTurns(failed, run => run.Method.Label).Take(MostFailuresRead)];
        var failures = (await storage.Runs.ReadAsync(sample, cancellation)).Select(each =>
            new FailedRun(each.Run.Instance.Name, each.Run.Method.Label, each.Run.Seed, each.Record.Message ?? ""));
        return status.Counting(plan, recorded) with { Failures = FailedRun.Causes(failures) };
    }
}
