using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Ipdsp.Pipeline.Storage;

/// <summary>A blob container in which a missing blob and a lost race are answers, not exceptions.</summary>
public sealed class Container(BlobContainerClient client)
{
    private const int LongestName = 1024;

    private static readonly HttpStatusCode[] Missing = [HttpStatusCode.NotFound];
    private static readonly HttpStatusCode[] LostRace = [HttpStatusCode.Conflict, HttpStatusCode.PreconditionFailed];

    /// <summary>Enough transfers at once to hide the latency of small blobs.</summary>
    public static ParallelOptions Transfers(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = 16, CancellationToken = cancellation };

    /// <summary>Whether the name stays inside its container: an address with ".." in it is resolved before it is sent.</summary>
    public static bool IsSafe(string name) =>
        name.Length <= LongestName
        && !name.Any(letter => letter == '\\' || char.IsControl(letter))
        && name.Split('/').All(segment => segment is not ("" or "." or ".."));

    public string Name => client.Name;

    public string Inside(string name) => IsSafe(name)
        ? name
        : throw new InputException($"\"{name}\" is not a path inside the {Name} container. Use a relative path without \"..\".");

    public Task CreateAsync(CancellationToken cancellation) => client.CreateIfNotExistsAsync(cancellationToken: cancellation);

    public Task<StoredBlob?> ReadAsync(string name, CancellationToken cancellation) => UnlessAsync(Missing, async () =>
    {
        BlobDownloadResult blob = await Blob(name).DownloadContentAsync(cancellation);
        var details = blob.Details;
        return new StoredBlob(blob.Content.ToArray(), new(name, details.ETag, details.ContentLength, details.Metadata));
    });

    /// <summary>A document of <see cref="StoredJson"/>; null if there is none.</summary>
    public async Task<T?> ReadAsync<T>(string name, string format, CancellationToken cancellation) =>
        await ReadAsync(name, cancellation) is { } blob ? StoredJson.Read<T>(blob.Bytes, format) : default;

    public Task<BlobEntry?> FindAsync(string name, CancellationToken cancellation) => UnlessAsync(Missing, async () =>
    {
        BlobProperties blob = await Blob(name).GetPropertiesAsync(cancellationToken: cancellation);
        return new BlobEntry(name, blob.ETag, blob.ContentLength, blob.Metadata);
    });

    public async Task<List<BlobEntry>> ListAsync(string prefix, CancellationToken cancellation) =>
        await UnlessAsync(Missing, async () => await client.GetBlobsAsync(BlobTraits.Metadata, default, prefix, cancellation)
            .Select(blob =>
                new BlobEntry(blob.Name, blob.Properties.ETag ?? default, blob.Properties.ContentLength ?? 0, blob.Metadata))
            .ToListAsync(cancellation)) ?? [];

    public Task WriteAsync(string name, BlobContent content, CancellationToken cancellation) =>
        UploadAsync(name, content, conditions: null, cancellation);

    /// <summary>Writes the blob if it is still at the expected version or, given none, still absent.</summary>
    /// <returns>The new version, or null if another writer came first.</returns>
    public Task<ETag?> TryWriteAsync(string name, BlobContent content, ETag? expected, CancellationToken cancellation)
    {
        BlobRequestConditions conditions = expected is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = expected };
        return UnlessAsync<ETag?>(LostRace, async () => await UploadAsync(name, content, conditions, cancellation));
    }

    public Task DeleteAsync(string name, CancellationToken cancellation) =>
        Blob(name).DeleteIfExistsAsync(cancellationToken: cancellation);

    public Task DeleteAsync(IEnumerable<string> names, CancellationToken cancellation) =>
        Parallel.ForEachAsync(names, Transfers(cancellation), (name, token) => new(DeleteAsync(name, token)));

    /// <param name="folder">With its closing slash.</param>
    public async Task DeleteFolderAsync(string folder, CancellationToken cancellation) =>
        await DeleteAsync((await ListAsync(folder, cancellation)).Select(blob => blob.Name), cancellation);

    private static async Task<T?> UnlessAsync<T>(HttpStatusCode[] answers, Func<Task<T>> request)
    {
        try
        {
            return await request();
        }
        catch (RequestFailedException error) when (answers.Contains((HttpStatusCode)error.Status))
        {
            return default;
        }
    }

    private async Task<ETag> UploadAsync(
        string name, BlobContent content, BlobRequestConditions? conditions, CancellationToken cancellation)
    {
        var options = new BlobUploadOptions
        {
            Conditions = conditions,
            Metadata = content.Metadata,
            HttpHeaders = new() { ContentType = content.Type },
        };
        BlobContentInfo written = await Blob(name).UploadAsync(new BinaryData(content.Bytes), options, cancellation);
        return written.ETag;
    }

    private BlobClient Blob(string name) => client.GetBlobClient(Inside(name));
}
