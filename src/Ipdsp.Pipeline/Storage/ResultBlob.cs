namespace Ipdsp.Pipeline.Storage;

/// <summary>A file of an experiment's results.</summary>
/// <param name="Name">Relative to the experiment's folder.</param>
public sealed record ResultBlob(string Name, ReadOnlyMemory<byte> Bytes, string Type = "application/json")
{
    public const string PlainText = "text/plain; charset=utf-8";

    public static ResultBlob Of(ResultFile file)
    {
        using var bytes = new MemoryStream();
        file.WriteTo(bytes);
        return new(file.Name, bytes.GetBuffer().AsMemory(0, (int)bytes.Length), file.ContentType);
    }
}
