namespace Ipdsp.Pipeline.Storage;

internal sealed record StoredBlob(byte[] Bytes, BlobEntry Entry);
