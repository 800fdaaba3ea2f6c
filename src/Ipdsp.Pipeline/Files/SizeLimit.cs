namespace Ipdsp.Pipeline.Files;

/// <summary>The largest file of a kind, checked before the file is read.</summary>
internal sealed record SizeLimit(string Kind, long Bytes)
{
    public static SizeLimit Manifest { get; } = new("a manifest", ManifestReader.MostBytes);

    public static SizeLimit Instance { get; } = new("an instance file", Limits.InstanceFileBytes);

    public void Require(string path, long length)
    {
        if (length > Bytes)
        {
            throw new InputException($"{path}: The file has {length:N0} bytes, but the limit for {Kind} is {Bytes >> 20} MB.");
        }
    }
}
