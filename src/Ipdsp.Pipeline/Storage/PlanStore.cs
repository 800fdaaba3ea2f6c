using Microsoft.Extensions.Caching.Memory;

namespace Ipdsp.Pipeline.Storage;

/// <summary>The plan of each submission and the instances that it froze. Neither ever changes, so a host caches both.</summary>
public sealed class PlanStore(Container state) : IDisposable
{
    private const string PinKey = "plan";

    // Room for the plans and instances of the runs under way, at little cost to the memory that those have.
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 64 << 20 });

    public Task<ExperimentPlan?> ReadAsync(SubmissionId submission, CancellationToken cancellation) =>
        CachedAsync(BlobOf(submission), Parse, cancellation);

    /// <summary>Those of the submission and of all before it, the latest first, as far as they have one.</summary>
    public IAsyncEnumerable<ExperimentPlan> UpToAsync(SubmissionId last) => AsyncEnumerable.Range(0, last.Number)
        .Select(async (int back, CancellationToken token) => await ReadAsync(last with { Number = last.Number - back }, token))
        .OfType<ExperimentPlan>();

    public Task DeleteAsync(string experiment, CancellationToken cancellation) =>
        state.DeleteFolderAsync($"plans/{experiment}/", cancellation);

    /// <returns>The submission's plan, which is another if an overlapping activity came first.</returns>
    public async Task<ExperimentPlan> CreateAsync(SubmissionId submission, ExperimentPlan plan, CancellationToken cancellation)
    {
        await state.TryWriteAsync(BlobOf(submission), new(plan.ToJson()), expected: null, cancellation);
        return (await ReadAsync(submission, cancellation))!;
    }

    public Task FreezeAsync(string hash, byte[] instance, CancellationToken cancellation) =>
        state.TryWriteAsync(InstanceBlob(hash), new(instance), expected: null, cancellation);

    public Task<byte[]?> ReadInstanceAsync(string hash, CancellationToken cancellation) =>
        CachedAsync(InstanceBlob(hash), json => json, cancellation);

    /// <summary>
    /// Ties a manifest to the plan that its author's files gave. Without that, its patterns would also match what earlier
    /// submissions left in the instances container, and could not name a file beside or above the manifest's folder.
    /// </summary>
    /// <returns>The metadata to upload the manifest with.</returns>
    public async Task<Dictionary<string, string>> PinAsync(byte[] manifest, ExperimentPlan plan, CancellationToken cancellation)
    {
        var json = plan.ToJson();
        var pin = $"{ContentHash.Of(manifest)}-{ContentHash.Of(json)}";
        await state.TryWriteAsync(PinnedBlob(pin), new(json), expected: null, cancellation);
        return new() { [PinKey] = pin };
    }

    /// <returns>Null if the manifest was not uploaded with a pin, or has been edited since.</returns>
    public async Task<ExperimentPlan?> ReadPinnedAsync(StoredBlob manifest, CancellationToken cancellation) =>
        manifest.Entry[PinKey] is { } pin && pin.StartsWith(ContentHash.Of(manifest.Bytes), StringComparison.Ordinal)
            ? await CachedAsync(PinnedBlob(pin), Parse, cancellation)
            : null;

    public static bool HaveOnePin(BlobEntry stored, BlobContent upload) =>
        stored[PinKey] == upload.Metadata?[PinKey] && stored.Length == upload.Bytes.Length;

    public void Dispose() => cache.Dispose();

    private async Task<T?> CachedAsync<T>(string name, Func<byte[], T> parse, CancellationToken cancellation)
        where T : class
    {
        if (!cache.TryGetValue(name, out T? value) && await state.ReadAsync(name, cancellation) is { } blob)
        {
            var entry = new MemoryCacheEntryOptions { Size = blob.Bytes.Length, SlidingExpiration = TimeSpan.FromMinutes(1) };
            value = cache.Set(name, parse(blob.Bytes), entry);
        }

        return value;
    }

    private static ExperimentPlan Parse(byte[] json) => ExperimentPlan.FromJson(json);

    private static string BlobOf(SubmissionId submission) =>
        string.Create(CultureInfo.InvariantCulture, $"plans/{submission.Experiment}/{submission.Number}.json");

    private static string InstanceBlob(string hash) => $"instances/{hash}.json";

    private static string PinnedBlob(string pin) => $"pinned/{pin}.json";
}
