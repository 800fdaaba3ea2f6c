namespace Ipdsp.Pipeline.Storage;

internal sealed record BlobContent(
    ReadOnlyMemory<byte> Bytes, string Type = "application/json", IDictionary<string, string>? Metadata = null);
