namespace Ipdsp.Pipeline.Storage;

public sealed record BlobContent(
    ReadOnlyMemory<byte> Bytes, string Type = "application/json", IDictionary<string, string>? Metadata = null);
