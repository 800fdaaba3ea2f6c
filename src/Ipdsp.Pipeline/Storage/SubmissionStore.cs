using Azure;

namespace Ipdsp.Pipeline.Storage;

/// <summary>One blob per experiment that holds its latest submission. Every change to it is a conditional write.</summary>
public sealed class SubmissionStore(Container state, Container manifests)
{
    private const string Folder = "submissions/";

    private readonly ConcurrentDictionary<string, (string Version, Submission Submission)> listed = new();

    /// <summary>The submission that was last accepted or cancelled.</summary>
    public Task<Submission?> RecordedAsync(string experiment, CancellationToken cancellation) =>
        state.ReadAsync<Submission>(BlobOf(experiment), Submission.CurrentFormat, cancellation);

    /// <returns>Null if the submission has finished or been replaced.</returns>
    public async Task<Submission?> OpenAsync(SubmissionId id, CancellationToken cancellation) =>
        await RecordedAsync(id.Experiment, cancellation) is { Finished: false } latest && latest.Id == id ? latest : null;

    /// <summary>The latest submission, which may be an upload that no host has seen yet.</summary>
    public async Task<Submission?> LatestAsync(string experiment, CancellationToken cancellation) =>
        (await ReadLatestAsync(experiment, cancellation)).Latest;

    /// <summary>The latest submission of every experiment, by name. Only blobs that have changed are read again.</summary>
    public async Task<List<Submission>> ListAsync(CancellationToken cancellation)
    {
        var entries = await state.ListAsync(Folder, cancellation);
        var changed = entries.Where(entry => listed.GetValueOrDefault(entry.Name).Version != entry.Version);
        await Parallel.ForEachAsync(changed, Container.Transfers(cancellation), async (entry, token) =>
        {
            if (await state.ReadAsync(entry.Name, token) is { } blob)
            {
                listed[entry.Name] = (blob.Entry.Version, Parse(blob));
            }
        });

        var latest = entries
            .Select(entry => listed.GetValueOrDefault(entry.Name).Submission)
            .OfType<Submission>()
            .ToDictionary(submission => submission.Experiment);
        foreach (var manifest in await manifests.ListAsync("", cancellation))
        {
            if (ExperimentName.OfBlob(manifest.Name) is { } experiment)
            {
                latest[experiment] = After(latest.GetValueOrDefault(experiment), experiment, manifest);
            }
        }

        return [.. latest.Values.OrderBy(submission => submission.Experiment, StringComparer.Ordinal)];
    }

    /// <summary>The nights of a schedule, the earliest first.</summary>
    public async Task<List<Submission>> NightsAsync(string schedule, CancellationToken cancellation) =>
        (await ListAsync(cancellation)).FindAll(night => night.Schedule == schedule);

    /// <summary>Records a change to the latest submission, starting over whenever another writer came first.</summary>
    /// <returns>What was written, or null if the change gave null.</returns>
    public async Task<Submission?> ChangeAsync(
        string experiment, Func<Submission?, Submission?> change, CancellationToken cancellation)
    {
        while (true)
        {
            (Submission? latest, ETag? version) = await ReadLatestAsync(experiment, cancellation);
            var changed = change(latest);
            if (changed is null || await state.TryWriteAsync(
                BlobOf(experiment), new(StoredJson.Write(changed)), version, cancellation) is not null)
            {
                return changed;
            }
        }
    }

    public Task DeleteAsync(string experiment, CancellationToken cancellation) =>
        state.DeleteAsync(BlobOf(experiment), cancellation);

    // The record is read before the manifest, so a writer that saw an older manifest also holds an older version, and loses.
    private async Task<(Submission? Latest, ETag? Version)> ReadLatestAsync(string experiment, CancellationToken cancellation)
    {
        var blob = await state.ReadAsync(BlobOf(experiment), cancellation);
        Submission? recorded = blob is null ? null : Parse(blob);
        var manifest = await manifests.FindAsync(ExperimentName.ManifestOf(experiment), cancellation);
        return (manifest is null ? recorded : After(recorded, experiment, manifest), blob?.Entry.ETag);
    }

    private static Submission After(Submission? recorded, string experiment, BlobEntry manifest) =>
        recorded?.ManifestVersion == manifest.Version
            ? recorded
            : new(experiment, (recorded?.Number ?? 0) + 1) { ManifestVersion = manifest.Version };

    private static Submission Parse(StoredBlob blob) => StoredJson.Read<Submission>(blob.Bytes, Submission.CurrentFormat);

    private static string BlobOf(string experiment) => $"{Folder}{ExperimentName.Checked(experiment)}.json";
}
