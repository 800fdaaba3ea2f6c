using System.Runtime.CompilerServices;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>A submission's status and result files. Plans and logs are fetched from their records, one at a time.</summary>
internal sealed class Tabulation(PipelineStorage storage, Submission submission, ExperimentResults results)
{
    public ExperimentResults Results => results;

    public ExperimentStatus Status => field ??= submission.Status(State) with
    {
        Runs = results.Plan.RunCount,
        Done = results.Outcomes.Count(row => row.IsFinished),
        Failed = results.Count(RunStatus.Failed),
        Failures = FailedRun.Causes(results.Outcomes.Where(row => row.Status == RunStatus.Failed)
            .Select(row => new FailedRun(row.Instance.Name, row.Method, row.Seed, row.Message ?? ""))),
        Build = results.Plan.Build,
        Warnings = results.Warnings,
    };

    private ExperimentState State => !results.IsPartial ? ExperimentState.Completed
        : submission.Cancelled ? ExperimentState.Cancelled
        : ExperimentState.Running;

    /// <summary>From whichever of its runs have a record at this moment.</summary>
    /// <returns>Null if the submission has no plan.</returns>
    public static async Task<Tabulation?> OfAsync(Submission submission, PipelineStorage storage, CancellationToken cancellation)
    {
        if (await storage.Plans.ReadAsync(submission.Id, cancellation) is not { } plan)
        {
            return null;
        }

        var recorded = await storage.Runs.ListAsync(plan.Build, cancellation);
        var collector = new ResultCollector(plan);
        await Parallel.ForEachAsync(plan.Runs, Container.Transfers(cancellation), async (run, token) =>
        {
            if (recorded.ContainsKey(run.Key) && await storage.Runs.ReadAsync(run, token) is { } record)
            {
                collector.Add(run, record);
            }
        });
        return new(storage, submission, collector.Finish(submission.Cancelled));
    }

    public IAsyncEnumerable<ResultBlob> FilesAsync(CancellationToken cancellation) =>
        TablesAndPlansAsync(cancellation).Concat(LogsAsync(cancellation));

    /// <returns>Null if there is no such table, report or plan.</returns>
    public async Task<byte[]?> FileAsync(string name, CancellationToken cancellation) =>
        (await TablesAndPlansAsync(cancellation, name).FirstOrDefaultAsync(file => file.Name == name, cancellation))
            ?.Bytes.ToArray();

    /// <summary>The tables and the report, and then each instance's best plan.</summary>
    /// <param name="wanted">If given, what cannot be the file of this name is not made.</param>
    public async IAsyncEnumerable<ResultBlob> TablesAndPlansAsync(
        [EnumeratorCancellation] CancellationToken cancellation, string? wanted = null)
    {
        foreach (var table in ResultFiles.Of(results).Where(file => wanted is null || file.Name == wanted))
        {
            yield return ResultBlob.Of(table);
        }

        var stem = Path.ChangeExtension(wanted, null);
        foreach (var (best, files) in PlanFiles.Of(results).Where(plan => stem is null || plan.Files.Stem == stem))
        {
            if (await storage.Runs.ReadAsync(best.Run, cancellation) is { } record
                && await storage.Plans.ReadInstanceAsync(best.Run.Instance.Hash, cancellation) is { } json)
            {
                var instance = InstanceFile.ReadContent(json, "instance.json");
                foreach (var (name, type, content) in files.Render(instance, best.PlanOf(record, instance), best.Run.Instance))
                {
                    yield return new(name, content, type);
                }
            }
        }
    }

    private async IAsyncEnumerable<ResultBlob> LogsAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var (run, folder) in LogFiles.Folders(results))
        {
            var record = await storage.Runs.ReadAsync(run, cancellation);
            foreach (var (name, content) in record is null ? [] : LogFiles.Of(record))
            {
                // As text whatever its name, so that no browser takes a program's output for a page.
                yield return new($"{folder}/{name}", content, ResultBlob.PlainText);
            }
        }
    }
}
