namespace Ipdsp.Pipeline.Storage;

public sealed record StoredBlob(byte[] Bytes, BlobEntry Entry);
