using System.IO.Enumeration;
using System.Text;

namespace Ipdsp.Experiments.Tests;

/// <summary>A manifest's files, by their paths.</summary>
internal sealed class Folder : Dictionary<string, string>, IInstanceFiles
{
    public Task<IReadOnlyList<string>> MatchAsync(string pattern, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<string>>(
            [.. Keys.Where(path => FileSystemName.MatchesSimpleExpression(pattern, path))]);

    public Task<byte[]> ReadAsync(string path, CancellationToken cancellation) =>
        TryGetValue(path, out var text)
            ? Task.FromResult(Encoding.UTF8.GetBytes(text))
            : throw new InputException($"{path} is missing.");
}
