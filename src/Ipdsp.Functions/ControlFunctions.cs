using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Ipdsp.Experiments;
using Ipdsp.Pipeline;
using Ipdsp.Reports;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Ipdsp.Functions;

/// <summary>Following and stopping experiments over HTTP, with a function key.</summary>
/// <remarks>A name comes from its route value. The request's address has been decoded once already, and in part.</remarks>
public sealed partial class ControlFunctions(PipelineServices pipeline)
{
    private const string Json = "application/json; charset=utf-8";
    private const string Html = "text/html; charset=utf-8";

    [Function("ListExperiments")]
    public async Task<HttpResponseData> ListAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments")] HttpRequestData request,
        CancellationToken cancellation) =>
        await AnswerAsync(request, Json, StoredJson.Write(await pipeline.Control.ListAsync(cancellation)));

    [Function("GetStatus")]
    public async Task<HttpResponseData> StatusAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{name}")] HttpRequestData request,
        string name,
        CancellationToken cancellation) =>
        await AnswerAsync(request, await pipeline.Control.StatusAsync(name, cancellation));

    // One function serves the report and the plans that it links to, since a key may be for one function only.
    [Function("GetReport")]
    public async Task<HttpResponseData> ReportAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{name}/{part:regex(^(report|plans)$)}/{plan?}")]
        HttpRequestData request,
        string name,
        string part,
        string? plan,
        CancellationToken cancellation) => (part.ToLowerInvariant(), plan) switch
        {
            ("report", null) => await pipeline.Control.PageAsync(name, ResultFiles.Page, cancellation) is { } report
                ? await AnswerAsync(request, Html, WithLinks(report, request))
                : await NotFoundAsync(request, "There is no such experiment, or it has no report. Its status says which."),
            ("plans", not null) when await pipeline.Control.PageAsync(name, $"plans/{plan}", cancellation) is { } page =>
                await AnswerAsync(request, Html, page),
            _ => await NotFoundAsync(request, "There is no such page. The experiment's report links to those of its plans."),
        };

    [Function("Cancel")]
    public async Task<HttpResponseData> CancelAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "experiments/{name}/cancel")] HttpRequestData request,
        string name,
        CancellationToken cancellation) =>
        await AnswerAsync(request, await pipeline.Control.CancelAsync(name, cancellation));

    /// <summary>A relative link does not carry the key of the page that it is on, and goes astray after a final slash.</summary>
    private static byte[] WithLinks(byte[] report, HttpRequestData request)
    {
        var up = request.Url.AbsolutePath.EndsWith('/') ? "../" : "";
        var query = request.Query["code"] is { } key ? $"?code={Uri.EscapeDataString(key)}" : "";
        return Encoding.UTF8.GetBytes(PlanLink().Replace(Encoding.UTF8.GetString(report), $"{up}$0{query}"));
    }

    // A user's text cannot match, since the page has its angle brackets escaped.
    [GeneratedRegex("(?<=<a href=\")plans/[^\"]*")]
    private static partial Regex PlanLink();

    private static Task<HttpResponseData> AnswerAsync(HttpRequestData request, ExperimentStatus? status) => status is null
        ? NotFoundAsync(request, "There is no such experiment.")
        : AnswerAsync(request, Json, StoredJson.Write(status));

    private static Task<HttpResponseData> NotFoundAsync(HttpRequestData request, string error) =>
        AnswerAsync(request, Json, StoredJson.Write(new { error }), HttpStatusCode.NotFound);

    private static async Task<HttpResponseData> AnswerAsync(
        HttpRequestData request, string type, byte[] body, HttpStatusCode code = HttpStatusCode.OK)
    {
        var response = request.CreateResponse(code);
        response.Headers.Add("Content-Type", type);
        await response.WriteBytesAsync(body);
        return response;
    }
}
