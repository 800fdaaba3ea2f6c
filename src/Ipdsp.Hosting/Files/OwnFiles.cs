using System.Security.Cryptography;
using Ipdsp.Pipeline.Files;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Hosting;

/// <summary>
/// Writes files of one kind in a folder and below. A file is replaced, whole or not at all, only if it is empty or holds, byte
/// for byte, what Ipdsp wrote there as that kind.
/// </summary>
/// <param name="kind">What the files are, as it ends the sentence "Ipdsp wrote it as ...": "a plan", "kept answers".</param>
public sealed class OwnFiles(string folder, string kind)
{
    /// <summary>The kind of a file that holds no whole plan: only a reason, or a part. Any kind may replace it.</summary>
    public const string Notice = "a notice";

    private readonly Lazy<WriteLog> log = new(() => new(folder));

    /// <summary>For a single file, as in <c>OwnFiles.Beside(path, "a plan").Write(path, content)</c>.</summary>
    public static OwnFiles Beside(string path, string kind) => new(Path.GetDirectoryName(Path.GetFullPath(path))!, kind);

    /// <summary>The paths that have been written as this kind, whether or not they still hold that.</summary>
    internal IEnumerable<string> Paths => log.Value.Entries.Where(entry => entry.Kind == kind)
        .Select(entry => Path.Combine(folder, entry.Name)).Distinct();

    /// <summary>Why the file may not be replaced, in a sentence that names it; null if it may, or there is none.</summary>
    public string? Obstacle(string path)
    {
        var target = WholeFile.Target(path);
        if (target is not { Exists: true, Length: > 0 })
        {
            return Directory.Exists(path) ? $"{path} is a folder." : null;
        }

        var entries = log.Value.Of(NameOf(path));
        if (entries.Count == 0)
        {
            return $"{path} exists, and Ipdsp has no record of writing it.";
        }

        using var file = target.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var hash = Convert.ToHexStringLower(SHA256.HashData(file));
        var kinds = entries.Where(entry => entry.Hash == hash).Select(entry => entry.Kind).ToList();
        return kinds.Count == 0 ? $"{path} has been changed since Ipdsp wrote it."
            : kinds.Contains(kind) || kinds.Contains(Notice) ? null
            : $"{path} exists, and Ipdsp wrote it as {kinds[^1]}, not as {kind}.";
    }

    /// <summary>Finds out before the work what <see cref="Write"/> would after it, and throws the same.</summary>
    public void Require(string path) => Guard(path, () => WholeFile.Probe(path));

    /// <exception cref="InputException">Another file is in the way, or the path cannot be written.</exception>
    /// <exception cref="IOException">The disk is full.</exception>
    public void Write(string path, ReadOnlyMemory<byte> content) => Guard(
        path, () => WholeFile.Write(path, file => file.Write(content.Span), () => Record(path, SHA256.HashData(content.Span))));

    /// <summary>The same for content that may not fit in memory. It is made only once the path is known to be free.</summary>
    public async Task WriteAsync(string path, Func<Stream, Task> make)
    {
        Require(path);
        await using var content = TemporaryFile.Open();
        await make(content);
        content.Position = 0;
        var hash = await SHA256.HashDataAsync(content);
        content.Position = 0;
        Guard(path, () => WholeFile.Write(path, content.CopyTo, () => Record(path, hash)));
    }

    /// <summary>Takes the file for Ipdsp's own if it holds just this content, which Ipdsp has made.</summary>
    public bool Recognise(string path, ReadOnlySpan<byte> content)
    {
        var holds = WholeFile.Target(path) is { Exists: true } file && file.Length == content.Length
            && content.SequenceEqual(File.ReadAllBytes(path));
        if (holds)
        {
            Record(path, SHA256.HashData(content));
        }

        return holds;
    }

    private void Record(string path, byte[] hash) => log.Value.Add(new(Convert.ToHexStringLower(hash), kind, NameOf(path)));

    private string NameOf(string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    private void Guard(string path, Action write)
    {
        try
        {
            if (Obstacle(path) is { } obstacle)
            {
                throw new InputException($"{obstacle} It is left as it is. Choose another name, or move it away.");
            }

            write();
        }
        catch (IOException fault) when (FullDisk.Explains(fault))
        {
            throw FullDisk.Under(path);
        }
        catch (Exception fault) when (Fallible.IsOfFile(fault))
        {
            throw new InputException($"{path} cannot be written. {fault.Message}", fault);
        }
    }
}
