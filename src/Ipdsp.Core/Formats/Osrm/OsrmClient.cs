using System.Net;
using System.Net.Http.Headers;

namespace Ipdsp.Core.Formats;

/// <summary>Sends requests to one OSRM server, and words what goes wrong. It follows no redirect to another.</summary>
internal sealed class OsrmClient(Uri address, TimeSpan patience, CancellationToken cancellation)
{
    private const int MostBytes = 64 << 20;

    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.All })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = MostBytes,

        // On a connection that is kept open, osrm-routed takes 40 ms over each answer.
        DefaultRequestHeaders = { UserAgent = { new("Ipdsp", null) }, ConnectionClose = true },
    };

    /// <summary>Its address without the password or the key that may be in it.</summary>
    public string Name { get; } = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
        .TrimEnd('/');

    /// <summary>The answer of a service for some places; null if they are more than the server takes at once.</summary>
    /// <exception cref="InputException">There is no such answer.</exception>
    public JsonField? Get(string service, IEnumerable<Point> places, string query)
    {
        var path =
            string.Join(';', places.Select(place => FormattableString.Invariant($"{place.X:0.######},{place.Y:0.######}")));
        var (status, body) = Send($"{Name}/{service}/v1/driving/{path}?{query}{address.Query.Replace('?', '&')}");
        var answer = Parsed(body);
        var code = answer?["code"].Scalar();
        return status == HttpStatusCode.RequestUriTooLong || code == "TooBig" ? null
            : code == "Ok" && status == HttpStatusCode.OK ? answer
            : throw Fault(code is not (null or "Ok") ? $"answered {Quote.Of(code)}: {Quote.Of(answer!["message"].Scalar())}"
                : status == HttpStatusCode.OK ? "answered in part, or not as OSRM does"
                : $"answered with the HTTP status {(int)status} ({status})");
    }

    public InputException Fault(string deed) => new($"The routing server {Name} {deed}.");

    private static JsonField? Parsed(byte[] body)
    {
        try
        {
            return JsonField.Parse(InputFile.FromBytes(body, "answer"));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private (HttpStatusCode Status, byte[] Body) Send(string url)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Authorization = address.UserInfo == "" ? null : new AuthenticationHeaderValue(
            "Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo))));
        limit.CancelAfter(patience);
        try
        {
            using var response = Http.Send(request, limit.Token);
            using var body = new MemoryStream();
            response.Content.CopyTo(body, null, limit.Token);
            return (response.StatusCode, body.ToArray());
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Fault($"gave no answer within {Figure.Of(patience.TotalSeconds)} s");
        }
        catch (HttpRequestException fault)
        {
            throw Fault(fault.HttpRequestError is HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
                ? "cannot be reached. See that it runs, and that this is its address"
                : $"broke off its answer ({fault.GetBaseException().Message.TrimEnd('.')})");
        }
    }
}
