using Azure;

namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// One blob per run. It is empty while the run is being attempted, with the count of attempts beside it, and is then
/// replaced by the record, once. So a run that goes well costs two requests.
/// </summary>
public sealed class RunStore(Container state)
{
    private const string AttemptsKey = "attempts";
    private const string ExcusedKey = "excused";
    private const string FailedKey = "failed";
    private const string StarvedKey = "starved";

    // The runs for which this host has written a checkpoint, so that other first attempts need no request to delete one.
    private readonly ConcurrentDictionary<string, bool> checkpointed = new();

    /// <summary>Counts one more attempt at the run.</summary>
    /// <returns>Null if the run already has its record.</returns>
    public async Task<RunClaim?> ClaimAsync(string build, string key, CancellationToken cancellation)
    {
        var blob = Folder(build) + key;
        for (BlobEntry? found = null; found is null or { Length: 0 }; found = await state.FindAsync(blob, cancellation))
        {
            var (attempt, excused) = (Count(found, AttemptsKey) + 1, Count(found, ExcusedKey));
            if (await state.TryWriteAsync(blob, Attempts(attempt, excused), found?.ETag, cancellation) is { } version)
            {
                return new(build, key, attempt, excused, IsFirst: found is null, version);
            }
        }

        return null;
    }

    /// <summary>Takes back an attempt that was stopped on purpose, unless it was excused or another has been counted.</summary>
    public Task WithdrawAsync(RunClaim claim, CancellationToken cancellation) =>
        state.TryWriteAsync(BlobOf(claim), Attempts(claim.Attempt - 1, claim.Excused), claim.Version, cancellation);

    /// <summary>Sees to it that the attempt is not held against the run, should its host die.</summary>
    public Task ExcuseAsync(RunClaim claim, CancellationToken cancellation) =>
        state.TryWriteAsync(BlobOf(claim), Attempts(claim.Attempt, claim.Excused + 1), claim.Version, cancellation);

    public Task WriteCheckpointAsync(RunClaim claim, RunRecord soFar, CancellationToken cancellation)
    {
        checkpointed[claim.Key] = true;
        return state.WriteAsync(CheckpointOf(claim), new(soFar.ToJson()), cancellation);
    }

    public async Task<RunRecord?> ReadCheckpointAsync(RunClaim claim, CancellationToken cancellation) =>
        !claim.IsFirst && await state.ReadAsync(CheckpointOf(claim), cancellation) is { } blob
            ? RunRecord.FromJson(blob.Bytes)
            : null;

    /// <summary>Stores the record, unless an overlapping attempt has stored its own, and deletes any checkpoint.</summary>
    public async Task RecordAsync(RunClaim claim, RunRecord record, CancellationToken cancellation)
    {
        Dictionary<string, string>? metadata = record.Status == RunStatus.Failed ? new() { [FailedKey] = "true" }
            : record.Provenance.IsStarved ? new() { [StarvedKey] = "true" }
            : null;
        var content = new BlobContent(record.ToJson(), Metadata: metadata);
        ETag? expected = claim.Version;
        while (await state.TryWriteAsync(BlobOf(claim), content, expected, cancellation) is null
            && await state.FindAsync(BlobOf(claim), cancellation) is var found and (null or { Length: 0 }))
        {
            expected = found?.ETag;
        }

        if (checkpointed.TryRemove(claim.Key, out _) || !claim.IsFirst)
        {
            await state.DeleteAsync(CheckpointOf(claim), cancellation);
        }
    }

    public async Task<RunRecord?> ReadAsync(Run run, CancellationToken cancellation) =>
        await state.ReadAsync(Folder(run.Build) + run.Key, cancellation) is { Bytes.Length: > 0 } blob
            ? RunRecord.FromJson(blob.Bytes)
            : null;

    /// <summary>Those of a few runs that have one, fetched at once.</summary>
    public async Task<IEnumerable<(Run Run, RunRecord Record)>> ReadAsync(Run[] runs, CancellationToken cancellation) =>
        runs.Zip(await Task.WhenAll(runs.Select(run => ReadAsync(run, cancellation))))
            .Where(each => each.Second is not null).Select(each => (each.First, each.Second!));

    /// <summary>The keys of a build's records, each with whether its run failed.</summary>
    public async Task<Dictionary<string, bool>> ListAsync(string build, CancellationToken cancellation)
    {
        var folder = Folder(build);
        return (await state.ListAsync(folder, cancellation))
            .Where(blob => blob.Length > 0)
            .ToDictionary(blob => blob.Name[folder.Length..], blob => blob[FailedKey] is not null);
    }

    /// <summary>Deletes the records of the plan's failed runs, so that the next submission tries them again.</summary>
    /// <returns>How many there were.</returns>
    public Task<int> ForgetFailuresAsync(ExperimentPlan plan, CancellationToken cancellation) =>
        ForgetAsync(plan, [FailedKey], cancellation);

    /// <summary>The same for the runs that failed or were starved: what may have been the machine's doing.</summary>
    public Task<int> ForgetFailedOrStarvedAsync(ExperimentPlan plan, CancellationToken cancellation) =>
        ForgetAsync(plan, [FailedKey, StarvedKey], cancellation);

    /// <summary>Each build that has records. One that no record names, as all its runs were stopped, goes by its hash.</summary>
    public async Task<List<BuildRecords>> BuildsAsync(CancellationToken cancellation)
    {
        var builds = new List<BuildRecords>();
        foreach (var blobs in (await state.ListAsync("runs/", cancellation)).GroupBy(blob => blob.Name.Split('/')[1]))
        {
            var sample = blobs.FirstOrDefault(blob => blob.Length > 0) is { } first
                ? await state.ReadAsync(first.Name, cancellation)
                : null;
            var name = sample is null ? blobs.Key : RunRecord.FromJson(sample.Bytes).Provenance.Build;
            builds.Add(new(blobs.Key, name, blobs.Count(blob => blob.Length > 0), blobs.Sum(blob => blob.Length)));
        }

        return builds;
    }

    public async Task DeleteAsync(BuildRecords build, CancellationToken cancellation)
    {
        await state.DeleteFolderAsync($"checkpoints/{build.Hash}/", cancellation);
        await state.DeleteFolderAsync($"runs/{build.Hash}/", cancellation);
    }

    private async Task<int> ForgetAsync(ExperimentPlan plan, string[] marks, CancellationToken cancellation)
    {
        var folder = Folder(plan.Build);
        string[] blobs =
        [
            .. (await state.ListAsync(folder, cancellation))
                .Where(blob => marks.Any(mark => blob[mark] is not null))
                .Select(blob => blob.Name)
                .Intersect(plan.Runs.Select(run => folder + run.Key)),
        ];
        await state.DeleteAsync(blobs, cancellation);
        return blobs.Length;
    }

    // A folder per build keeps a listing short however many builds have come before.
    private static string Folder(string build) => $"runs/{ContentHash.Of(build)}/";

    private static string BlobOf(RunClaim claim) => Folder(claim.Build) + claim.Key;

    private static string CheckpointOf(RunClaim claim) => $"checkpoints/{ContentHash.Of(claim.Build)}/{claim.Key}";

    private static int Count(BlobEntry? blob, string key) => int.Parse(blob?[key] ?? "0", CultureInfo.InvariantCulture);

    private static BlobContent Attempts(int count, int excused) => new(
        Array.Empty<byte>(),
        Metadata: new Dictionary<string, string>
        {
            [AttemptsKey] = count.ToString(CultureInfo.InvariantCulture),
            [ExcusedKey] = excused.ToString(CultureInfo.InvariantCulture),
        });
}
