using System.IO.Compression;
using Ipdsp.Core.Formats;
using Ipdsp.Pipeline.Files;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Archives;

/// <summary>The files of an archive, packed or unpacked. Each is held to its hash as it is read.</summary>
internal sealed class ArchiveFiles : IDisposable
{
    private static readonly SizeLimit Largest = new("a file of an archive", 1024 * PipelineSettings.Megabyte);

    private readonly string path;
    private readonly ZipArchive? zip;
    private readonly Dictionary<string, string> unread = [];

    /// <exception cref="InputException">It is no archive.</exception>
    public ArchiveFiles(string path)
    {
        this.path = path;
        zip = Directory.Exists(path) ? null : Open(path);
        if (Content(ArchiveWriter.Sums) is not { } sums)
        {
            Dispose();
            throw new InputException(
                $"{path} has no {ArchiveWriter.Sums}. Give the file that `ipdsp download --archive` wrote, "
                + "or the folder that it was unpacked into.");
        }

        using var lines = new StreamReader(new MemoryStream(sums));
        while (lines.ReadLine() is { } line)
        {
            if (line.Split("  ", 2) is [var hash, var name])
            {
                unread[name] = hash;
            }
        }

        // Beside these folders may be what `verify` and `run` have written, and in them what a file manager has.
        Faults.AddRange(Names().Where(name => name.Split('/') is ["instances" or "runs" or "tables", .., [not '.', ..]])
            .Except(unread.Keys).Select(name => $"{Quote.Printable(name)} has been added since it was archived."));
    }

    /// <summary>Among them is each file that is missing or has been changed.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>Notes the fault unless the condition holds, and gives the condition back.</summary>
    public bool Require(bool holds, string fault)
    {
        if (!holds)
        {
            Faults.Add(fault);
        }

        return holds;
    }

    /// <summary>Whether the file belongs to the archive, and has not been read yet.</summary>
    public bool Lists(string name) => unread.ContainsKey(name);

    /// <returns>Null if it is missing.</returns>
    public byte[]? Read(string name)
    {
        var content = Content(name);
        unread.Remove(name, out var hash);
        var fault = content is null ? "is missing" : "has been changed since it was archived";
        Require(content is not null && hash == ContentHash.Whole(content), $"{Quote.Printable(name)} {fault}.");
        return content;
    }

    public void ReadTheRest() => unread.Keys.ToList().ForEach(name => Read(name));

    public void Dispose() => zip?.Dispose();

    private static ZipArchive Open(string path)
    {
        try
        {
            return File.Exists(path)
                ? ZipFile.OpenRead(path)
                : throw new InputException($"{path}: There is no such file or folder.");
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{path} is not a zip file, or is cut short. {fault.Message}", fault);
        }
    }

    private IEnumerable<string> Names() => zip?.Entries.Select(entry => entry.FullName)
        ?? Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Select(file => Path.GetRelativePath(path, file).Replace(Path.DirectorySeparatorChar, '/'));

    // The names come from the archive itself, and may not lead out of it.
    private byte[]? Content(string name)
    {
        if (!Container.IsSafe(name) || Path.IsPathRooted(name))
        {
            return null;
        }

        if (zip is null)
        {
            return File.Exists(Path.Combine(path, name)) ? DiskFiles.Read(Path.Combine(path, name), Largest) : null;
        }

        if (zip.GetEntry(name) is not { } entry)
        {
            return null;
        }

        try
        {
            Largest.Require(name, entry.Length);
            using var packed = entry.Open();
            var content = new byte[entry.Length];
            packed.ReadExactly(content);
            return content;
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{path} is damaged at {Quote.Printable(name)}. {fault.Message}", fault);
        }
    }
}
