namespace Ipdsp.Experiments;

/// <summary>Where a manifest's files are: beside it on disk, or in the instances container.</summary>
public interface IInstanceFiles
{
    /// <summary>The paths that a glob pattern matches.</summary>
    /// <exception cref="InputException">The pattern is not allowed here.</exception>
    Task<IReadOnlyList<string>> MatchAsync(string pattern, CancellationToken cancellation);

    /// <exception cref="InputException">The file is missing, too large or not allowed.</exception>
    Task<byte[]> ReadAsync(string path, CancellationToken cancellation);
}
