namespace Ipdsp.Hosting;

/// <summary>Writes a file whole or not at all. A link to it stays a link.</summary>
internal static class WholeFile
{
    /// <summary>The file that a path leads to.</summary>
    public static FileInfo Target(string path) => new FileInfo(path) is { LinkTarget: not null } link
        ? (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!
        : new(path);

    /// <summary>Throws what a write would, were the file locked or read-only, or its disk full.</summary>
    public static void Probe(string path)
    {
        if (Target(path) is not { Exists: true, Length: 0 } and var target)
        {
            WithDraft(target, file => file.WriteByte(0), _ => { });
        }
    }

    /// <param name="lastStep">Is done once the content is on the disk. If it fails, the file stays as it was.</param>
    public static void Write(string path, Action<Stream> content, Action lastStep)
    {
        var target = Target(path);
        if (target is { Exists: true, Length: 0 })
        {
            FillEmpty(target, content, lastStep);
            return;
        }

        WithDraft(target, content, draft =>
        {
            lastStep();
            File.Move(draft, target.FullName, overwrite: true);
        });
    }

    // It may be a pipe, a device, or a file that the caller holds open, and a rename would cut each of them off.
    private static void FillEmpty(FileInfo target, Action<Stream> content, Action lastStep)
    {
        using var file = new FileStream(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            content(file);
            lastStep();
        }
        catch when (file is { CanSeek: true, Length: > 0 })
        {
            file.SetLength(0);
            throw;
        }
    }

    /// <summary>Fills a file beside the target, and as private as that. It is deleted after its use, unless renamed.</summary>
    private static void WithDraft(FileInfo target, Action<Stream> content, Action<string> use)
    {
        if (target.Exists)
        {
            // A rename needs no right to the file that it replaces.
            target.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        var draft = Path.Combine(Directory.CreateDirectory(target.DirectoryName!).FullName, $".ipdsp-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                if (target.Exists && !OperatingSystem.IsWindows() && File.GetUnixFileMode(draft) != target.UnixFileMode)
                {
                    File.SetUnixFileMode(draft, target.UnixFileMode);
                }

                content(file);
                file.Flush(flushToDisk: true);
            }

            use(draft);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
