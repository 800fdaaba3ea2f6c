using Azure;

namespace Ipdsp.Pipeline.Storage;

/// <summary>What storage tells of a blob without reading it.</summary>
public sealed record BlobEntry(string Name, ETag ETag, long Length, IDictionary<string, string>? Metadata)
{
    /// <summary>The ETag without the quotes, which a listing omits and a header has.</summary>
    public string Version => ETag.ToString().Trim('"');

    public string? this[string key] => Metadata is not null && Metadata.TryGetValue(key, out string? value) ? value : null;
}
