using System.Net;
using System.Runtime.CompilerServices;
using System.Security.Claims;
using System.Text;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Ipdsp.Pipeline.Tests.Functions;

/// <summary>A request as the worker hands it to a function.</summary>
internal sealed class HttpRequest(string path) : HttpRequestData(Context)
{
    // The functions never look at it, but the base classes refuse null.
    private static readonly FunctionContext Context = (FunctionContext)RuntimeHelpers.GetUninitializedObject(
        typeof(FunctionContext).Assembly.GetTypes()
            .First(type => type.IsSubclassOf(typeof(FunctionContext)) && !type.IsAbstract));

    public override Uri Url { get; } = new($"http://127.0.0.1/api/{path}?code=key");

    public override Stream Body => Stream.Null;

    public override HttpHeadersCollection Headers => [];

    public override IReadOnlyCollection<IHttpCookie> Cookies => [];

    public override IEnumerable<ClaimsIdentity> Identities => [];

    public override string Method => "GET";

    public static async Task<(HttpStatusCode Code, string Body)> SendAsync(
        Func<HttpRequestData, CancellationToken, Task<HttpResponseData>> function, string path)
    {
        var response = await function(new HttpRequest(path), CancellationToken.None);
        return (response.StatusCode, Encoding.UTF8.GetString(((MemoryStream)response.Body).ToArray()));
    }

    /// <summary>The host decodes the address, and leaves what then looks like an escape as it is.</summary>
    public static Task<(HttpStatusCode Code, string Body)> SendAsync(
        Func<HttpRequestData, string, CancellationToken, Task<HttpResponseData>> function, string name) =>
        SendAsync((request, cancellation) => function(request, name, cancellation), $"experiments/{name}");

    public override HttpResponseData CreateResponse() => new Response();

    private sealed class Response() : HttpResponseData(Context)
    {
        public override HttpStatusCode StatusCode { get; set; }

        public override HttpHeadersCollection Headers { get; set; } = [];

        public override Stream Body { get; set; } = new MemoryStream();

        public override HttpCookies Cookies => throw new NotSupportedException();
    }
}
