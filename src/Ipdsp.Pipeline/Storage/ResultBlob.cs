using Ipdsp.Reports;

namespace Ipdsp.Pipeline.Storage;

/// <summary>A file of an experiment's results.</summary>
/// <param name="Name">Relative to the experiment's folder.</param>
public sealed record ResultBlob(string Name, BlobContent Content)
{
    public static ResultBlob Of(ResultFile file)
    {
        using var bytes = new MemoryStream();
        file.WriteTo(bytes);
        return new(file.Name, new(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), file.ContentType));
    }
}
