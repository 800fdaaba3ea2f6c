using Ipdsp.Pipeline.Storage;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Ipdsp.Pipeline.Files;

/// <summary>The files that a manifest in storage names: inside the instances container, and nowhere else.</summary>
internal sealed class BlobFiles(Container instances) : IInstanceFiles
{
    public async Task<IReadOnlyList<string>> MatchAsync(string pattern, CancellationToken cancellation)
    {
        var parts = FilePattern.Parse(pattern);
        var path = instances.Inside(parts.Folder + parts.Rest);
        if (!parts.HasWildcard)
        {
            return await instances.FindAsync(path, cancellation) is null ? [] : [path];
        }

        var blobs = await instances.ListAsync(parts.Folder, cancellation);
        return parts.Match(
            matcher => matcher.Match(blobs.Select(blob => blob.Name[parts.Folder.Length..]).Where(Container.IsSafe)));
    }

    public async Task<byte[]> ReadAsync(string path, CancellationToken cancellation) =>
        (await ReadAsync(instances, FilePattern.Tidy(path), SizeLimit.Instance, cancellation)).Bytes;

    public static async Task<StoredBlob> ReadAsync(
        Container container, string name, SizeLimit limit, CancellationToken cancellation)
    {
        limit.Require(name, (await container.FindAsync(name, cancellation))?.Length ?? 0);
        return await container.ReadAsync(name, cancellation)
            ?? throw new InputException($"{name}: There is no such blob in the {container.Name} container.");
    }
}
