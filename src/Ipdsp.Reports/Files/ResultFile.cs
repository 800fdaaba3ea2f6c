namespace Ipdsp.Reports;

/// <summary>A file of an experiment's results, written on demand so that a large one is never held in memory.</summary>
/// <param name="Name">Relative to the results folder, with forward slashes. It holds no text of the user's.</param>
public sealed record ResultFile(string Name, string ContentType, Action<TextWriter> Write)
{
    /// <summary>Writes UTF-8 with line feeds on every system, and leaves the stream open.</summary>
    public void WriteTo(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        writer.NewLine = "\n";
        Write(writer);
    }
}
