using System.Text.Json;
using System.Text.Json.Nodes;
using Ipdsp.Core.Formats;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Archives;

/// <summary>A run's record as files of their own, from which it can be put together again.</summary>
internal static class RunFiles
{
    public const string Plan = "plan.json";
    public const string Trace = "trace.csv";
    public const string Log = "log.json";

    public static string FolderOf(Run run, RunFolders folders) => $"runs/{folders.Of(run)}/";

    /// <param name="outcome">The run's row at its longest limit.</param>
    public static IEnumerable<ResultBlob> Of(Run run, RunRow outcome, RunRecord record, Instance instance, RunFolders folders)
    {
        (string Name, byte[] Content)[] files =
        [
            (Plan, Encoding.UTF8.GetBytes(PlanJson.Write(outcome.PlanOf(record, instance), instance.TimeUnit))),
            (Trace, Encoding.UTF8.GetBytes(TraceCsv.Write(record.Trace))),
            (Log, LogOf(run, record)),
            .. LogFiles.Of(record).Select(log => ($"logs/{log.Name}", log.Content)),
        ];
        return files.Select(file => new ResultBlob(FolderOf(run, folders) + file.Name, file.Content));
    }

    /// <summary>The record, as far as the tables read it.</summary>
    public static RunRecord Join(RunRecord log, List<TraceEntry> trace, Plan? plan, bool isDay) => log with
    {
        Trace = trace,
        Routes = plan?.Cost is null ? null : [.. plan.Routes.Select(route => route.Stops.Select(stop => stop.Id).ToList())],

        // The tables ask only whether there is one.
        DayPlan = isDay ? JsonElement.Parse("{}") : null,
    };

    private static byte[] LogOf(Run run, RunRecord record)
    {
        var log = JsonNode.Parse((record with { Routes = null, DayPlan = null, Logs = null, Trace = [] }).ToJson())!.AsObject();
        var settings = new
        {
            Instance = run.Instance.Name,
            Method = run.Method.Name,
            run.Method.Parameters,
            run.Method.Iterations,
            run.Seed,
            run.TimeLimit,
        };
        log.Remove("trace");
        log.Insert(1, "run", JsonNode.Parse(StoredJson.Write(settings)));
        return StoredJson.WriteIndented(log);
    }
}
