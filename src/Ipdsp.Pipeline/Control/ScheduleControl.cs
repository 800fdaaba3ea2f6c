using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Control;

/// <summary>Listing and ending schedules, and following one over its nights.</summary>
public sealed class ScheduleControl(PipelineStorage storage, Nights nights)
{
    /// <summary>Those that start a night, each with the night to which its baseline is pinned.</summary>
    public async Task<(string Name, string? Pinned)[]> ListAsync(CancellationToken cancellation) =>
        await Task.WhenAll((await NamesAsync(cancellation)).Select(async name =>
            (name, (await storage.PinnedBaselines.ReadAsync(name, cancellation))?.Name)));

    /// <summary>Starts no more nights. Those that it has had stay, and so does its baseline.</summary>
    /// <exception cref="InputException">There is no such schedule.</exception>
    public async Task EndAsync(string schedule, CancellationToken cancellation)
    {
        var names = await NamesAsync(cancellation);
        await (names.Contains(schedule)
            ? storage.Schedules.DeleteAsync(ExperimentName.ManifestOf(schedule), cancellation)
            : throw new InputException($"There is no schedule \"{schedule}\". {Spelling.Suggest(schedule, names)}"));
    }

    /// <param name="most">How many of the latest nights to take.</param>
    /// <exception cref="InputException">No night of the schedule has ended.</exception>
    public async Task<Trend> TrendAsync(string schedule, int most, CancellationToken cancellation)
    {
        var ended =
            (await storage.Submissions.ListAsync(cancellation)).FindAll(night => night is { Finished: true, Schedule: not null });
        var trend = new Trend(schedule, (await storage.PinnedBaselines.ReadAsync(schedule, cancellation))?.Name);
        foreach (var night in ended.Where(night => night.Schedule == schedule).TakeLast(most))
        {
            var status = await storage.Results.ReadStatusAsync(night.Experiment, cancellation);
            var plan = await storage.Plans.ReadAsync(night.Id, cancellation);
            var outside = plan?.Methods.Where(method => method.Fingerprint is not null)
                .Select(method => $", {method.Name} {method.Fingerprint}").Distinct();
            var build = status?.Build is { } ours ? ours + string.Concat(outside ?? []) : null;
            var verdict = status?.Verdict ?? (status?.State == ExperimentState.Completed ? "" : "It has no complete results.");
            var rows = await nights.RowsAsync(night.Experiment, cancellation);
            trend.Add(new(night.Experiment, build, verdict, status is { Alert: true }), rows ?? []);
        }

        var others = ended.Select(night => night.Schedule!).Distinct();
        return trend.Nights.Count > 0
            ? trend
            : throw new InputException($"No night of a schedule \"{schedule}\" has ended. {Spelling.Suggest(schedule, others)}");
    }

    private async Task<List<string>> NamesAsync(CancellationToken cancellation) =>
        (await storage.Schedules.ListAsync("", cancellation))
            .Select(blob => ExperimentName.OfBlob(blob.Name)).OfType<string>().ToList();
}
