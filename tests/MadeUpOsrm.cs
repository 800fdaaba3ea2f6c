using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Web;

namespace Ipdsp;

/// <summary>
/// Answers on loopback as osrm-routed does. A thousandth of a degree, east or north, is 100 m, and takes 6 s going east and 12 s
/// going west.
/// </summary>
internal sealed class MadeUpOsrm : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MadeUpOsrm()
    {
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}";
        _ = Task.Run(ServeAsync);
    }

    public string Address { get; }

    /// <summary>As --max-table-size.</summary>
    public int MostPlaces { get; set; } = 100;

    /// <summary>The entries of all tables that it has given.</summary>
    public int Entries { get; set; }

    /// <summary>Turns a sound answer into what is sent, with its status line; null for silence.</summary>
    public Func<JsonObject, string?> Respond { get; set; } = Ok;

    public static string Ok(JsonObject answer) => $"HTTP/1.0 200 OK\r\n\r\n{answer.ToJsonString()}";

    public void Dispose() => listener.Dispose();

    private static JsonArray ListOf<T>(IEnumerable<T> items, Func<T, JsonNode> node) => [.. items.Select(node)];

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            var url = new Uri(Address + (await reader.ReadLineAsync())!.Split(' ')[1]);
            while (await reader.ReadLineAsync() is [_, ..])
            {
            }

            var response = Respond(Answer(url));
            await (response is null ? reader.ReadToEndAsync() : client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(response))
                .AsTask());
        }
    }

    private JsonObject Answer(Uri url)
    {
        var places = url.Segments[^1].Split(';')
            .Select(place => Array.ConvertAll(place.Split(','), part => double.Parse(part, CultureInfo.InvariantCulture)))
            .ToList();
        if (url.Segments[1] == "route/")
        {
            var corners = places.Zip(places.Skip(1), (from, to) => new[] { from, [to[0], from[1]], to }).SelectMany(leg => leg);
            var geometry = new JsonObject { ["coordinates"] = ListOf(corners, point => new JsonArray(point[0], point[1])) };
            return new() { ["code"] = "Ok", ["routes"] = new JsonArray(new JsonObject { ["geometry"] = geometry }) };
        }

        List<double[]> Named(string key) => [.. HttpUtility.ParseQueryString(url.Query)[key]!.Split(';')
            .Select(index => places[int.Parse(index, CultureInfo.InvariantCulture)])];
        var (sources, destinations) = (Named("sources"), Named("destinations"));
        if (sources.Count * destinations.Count > MostPlaces * MostPlaces)
        {
            return new() { ["code"] = "TooBig", ["message"] = "Too many table coordinates" };
        }

        JsonArray Table(Func<double[], double[], double> perStep) => ListOf(sources, from => ListOf(destinations, to =>
            Math.Round(perStep(from, to) * 1000 * (Math.Abs(to[0] - from[0]) + Math.Abs(to[1] - from[1])), 1)));
        Entries += sources.Count * destinations.Count;
        return new()
        {
            ["code"] = "Ok",
            ["sources"] = ListOf(sources, _ => new JsonObject { ["distance"] = 4.5 }),
            ["destinations"] = ListOf(destinations, _ => new JsonObject { ["distance"] = 4.5 }),
            ["durations"] = Table((from, to) => to[0] >= from[0] ? 6 : 12),
            ["distances"] = Table((_, _) => 100),
        };
    }
}
