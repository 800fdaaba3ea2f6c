using Ipdsp.Core.Formats;

namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// The roads that a host's routing server has given. The readers of instances that call this are not asynchronous.
/// </summary>
public sealed class RoadStore(Container state) : IRoadStore
{
    public byte[]? Read(string name) => state.ReadAsync($"roads/{name}", default).GetAwaiter().GetResult()?.Bytes;

    public void Write(string name, byte[] content) =>
        state.WriteAsync($"roads/{name}", new(content, "application/octet-stream"), default).GetAwaiter().GetResult();
}
