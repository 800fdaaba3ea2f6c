using System.Runtime.CompilerServices;
using Ipdsp.Pipeline.Files;

namespace Ipdsp.Pipeline.Control;

/// <summary>Named contents that may not all fit in memory, kept in one temporary file.</summary>
internal sealed class Spool : IDisposable
{
    private readonly List<(string Name, int Length)> entries = [];
    private readonly FileStream file = TemporaryFile.Open();

    public async Task AddAsync(string name, byte[] content)
    {
        entries.Add((name, content.Length));
        await file.WriteAsync(content);
    }

    public async IAsyncEnumerable<(string Name, byte[] Content)> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        file.Position = 0;
        foreach (var (name, length) in entries)
        {
            var content = new byte[length];
            await file.ReadExactlyAsync(content, cancellation);
            yield return (name, content);
        }
    }

    public void Dispose() => file.Dispose();
}
