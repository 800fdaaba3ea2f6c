using System.Net;
using Ipdsp.Experiments;
using Ipdsp.Pipeline;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Ipdsp.Functions;

/// <summary>Following and stopping experiments over HTTP, with a function key.</summary>
/// <remarks>A name comes from its route value. The request's address has been decoded once already, and in part.</remarks>
public sealed class ControlFunctions(PipelineServices pipeline)
{
    private const string Json = "application/json; charset=utf-8";

    [Function("ListExperiments")]
    public async Task<HttpResponseData> ListAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments")] HttpRequestData request,
        CancellationToken cancellation) =>
        await AnswerAsync(request, HttpStatusCode.OK, Json, StoredJson.Write(await pipeline.Control.ListAsync(cancellation)));

    [Function("GetStatus")]
    public async Task<HttpResponseData> StatusAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{name}")] HttpRequestData request,
        string name,
        CancellationToken cancellation) =>
        await AnswerAsync(request, HttpStatusCode.OK, await pipeline.Control.StatusAsync(name, cancellation));

    [Function("GetReport")]
    public async Task<HttpResponseData> ReportAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{name}/report")] HttpRequestData request,
        string name,
        CancellationToken cancellation) =>
        await pipeline.Control.ReportAsync(name, cancellation) is { } report
            ? await AnswerAsync(request, HttpStatusCode.OK, "text/html; charset=utf-8", report)
            : await NotFoundAsync(request, "There is no such experiment, or it has no report. Its status says which.");

    [Function("Cancel")]
    public async Task<HttpResponseData> CancelAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "experiments/{name}/cancel")] HttpRequestData request,
        string name,
        CancellationToken cancellation) =>
        await AnswerAsync(request, HttpStatusCode.OK, await pipeline.Control.CancelAsync(name, cancellation));

    private static Task<HttpResponseData> AnswerAsync(HttpRequestData request, HttpStatusCode code, ExperimentStatus? status) =>
        status is null
            ? NotFoundAsync(request, "There is no such experiment.")
            : AnswerAsync(request, code, Json, StoredJson.Write(status));

    private static Task<HttpResponseData> NotFoundAsync(HttpRequestData request, string error) =>
        AnswerAsync(request, HttpStatusCode.NotFound, Json, StoredJson.Write(new { error }));

    private static async Task<HttpResponseData> AnswerAsync(
        HttpRequestData request, HttpStatusCode code, string type, byte[] body)
    {
        var response = request.CreateResponse(code);
        response.Headers.Add("Content-Type", type);
        await response.WriteBytesAsync(body);
        return response;
    }
}
