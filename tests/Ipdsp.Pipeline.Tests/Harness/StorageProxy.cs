using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>Stands between a host and the test's Azurite, and can cut every connection between them.</summary>
internal sealed partial class StorageProxy : IDisposable
{
    private readonly List<TcpListener> listeners = [];
    private CancellationTokenSource open = new();

    public StorageProxy(string storage) => ConnectionString = Port().Replace(storage, port =>
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        listeners.Add(listener);
        _ = AcceptAsync(listener, int.Parse(port.Value, CultureInfo.InvariantCulture));
        return $"{((IPEndPoint)listener.LocalEndpoint).Port}";
    });

    public string ConnectionString { get; }

    /// <summary>The first line of each request that came while it was cut.</summary>
    public ConcurrentQueue<string> Dropped { get; } = new();

    public void Cut() => open.Cancel();

    public void Restore() => open = new();

    public void Dispose()
    {
        open.Cancel();
        listeners.ForEach(listener => listener.Dispose());
    }

    private async Task AcceptAsync(TcpListener listener, int port)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync(), port, open.Token);
        }
    }

    private async Task RelayAsync(TcpClient client, int port, CancellationToken cut)
    {
        using (client)
        {
            if (cut.IsCancellationRequested)
            {
                using var request = new StreamReader(client.GetStream());
                Dropped.Enqueue(await request.ReadLineAsync(CancellationToken.None) ?? "");
                return;
            }

            using var server = new TcpClient { NoDelay = true };
            client.NoDelay = true;
            await server.ConnectAsync(IPAddress.Loopback, port, cut);
            await Task.WhenAny(
                client.GetStream().CopyToAsync(server.GetStream(), cut), server.GetStream().CopyToAsync(client.GetStream(), cut));
        }
    }

    [GeneratedRegex(@"(?<=127\.0\.0\.1:)\d+")]
    private static partial Regex Port();
}
