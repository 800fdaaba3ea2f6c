using Ipdsp.Runner.Processes;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace Ipdsp.Pipeline.Files;

/// <summary>The files that a manifest on disk names: relative to its folder, and wherever its author can read.</summary>
internal sealed class DiskFiles(string folder) : IInstanceFiles
{
    private readonly HashSet<string> read = [];

    /// <summary>The paths that have been read, as the manifest gave them.</summary>
    public IReadOnlyCollection<string> Named => read;

    public Task<IReadOnlyList<string>> MatchAsync(string pattern, CancellationToken cancellation)
    {
        var parts = FilePattern.Parse(pattern);
        return Task.FromResult<IReadOnlyList<string>>(Readably(pattern, () => parts.HasWildcard
            ? parts.Match(
                matcher => matcher.Execute(new DirectoryInfoWrapper(new DirectoryInfo(Path.Combine(folder, parts.Folder)))))
            : File.Exists(Path.Combine(folder, parts.Folder, parts.Rest)) ? [parts.Folder + parts.Rest] : []));
    }

    public Task<byte[]> ReadAsync(string path, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var content = Read(Path.Combine(folder, FilePattern.Tidy(path)), SizeLimit.Instance);
        read.Add(FilePattern.Tidy(path));
        return Task.FromResult(content);
    }

    public static byte[] Read(string path, SizeLimit limit) => Readably(path, () =>
    {
        limit.Require(
            path, File.Exists(path) ? new FileInfo(path).Length : throw new InputException($"{path}: There is no such file."));
        return File.ReadAllBytes(path);
    });

    private static T Readably<T>(string path, Func<T> work) => Fallible.OrRefuse($"{path} cannot be read.", work);
}
