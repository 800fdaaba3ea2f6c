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
        var target = Target(path);
        if (target is { Exists: true, Length: 0 })
        {
            return;
        }

        RequireUnprotected(target);
        using var draft = new Draft(target);
        draft.Fill(file => file.WriteByte(0));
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

        RequireUnprotected(target);
        using var draft = new Draft(target);
        draft.Fill(content);
        lastStep();
        File.Move(draft.Path, target.FullName, overwrite: true);
    }

    // A rename needs no right to the file that it replaces.
    private static void RequireUnprotected(FileInfo target)
    {
        if (target.Exists)
        {
            target.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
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

    /// <summary>A file beside the target, and as private as that, which is gone unless it has been renamed.</summary>
    private sealed class Draft(FileInfo target) : IDisposable
    {
        public string Path { get; } = System.IO.Path.Combine(
            Directory.CreateDirectory(target.DirectoryName!).FullName, $".ipdsp-{Guid.NewGuid():N}.tmp");

        public void Fill(Action<Stream> content)
        {
            using var file = new FileStream(Path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            if (target.Exists && !OperatingSystem.IsWindows() && File.GetUnixFileMode(Path) != target.UnixFileMode)
            {
                File.SetUnixFileMode(Path, target.UnixFileMode);
            }

            content(file);
            file.Flush(flushToDisk: true);
        }

        public void Dispose() => File.Delete(Path);
    }
}
