using System.Globalization;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class MainJobTests : Sandbox
{
    private static readonly string[] Cases = ["dear-direction-is-fresh", "one-short", "service-time-splits"];

    [Fact]
    public async Task A_manifest_dropped_in_the_container_becomes_tables_and_a_faulty_one_a_verdict()
    {
        Settings["IPDSP_RUNNER"] = null;
        var storage = await NewStorageAsync();
        var client = Connect(storage);
        var serve = Ipdsp("serve", "--storage", storage);
        await Eventually.HoldsAsync(() => serve.Error.Contains("Watching", StringComparison.Ordinal));
        foreach (var name in Cases)
        {
            await client.Storage.Instances.DropAsync(
                $"cases/{name}.json", File.ReadAllText(Repository.PathOf("tests", "cases", $"{name}.json")));
        }

        await client.Storage.Manifests.DropAsync("traps.json", """
            { "format": "ipdsp-manifest/1", "instances": [ { "files": "cases/*.json" } ],
              "methods": [ "lbbd", { "name": "ga", "repetitions": 2 } ], "timeLimits": [30, 60] }
            """);
        await client.Storage.Manifests.DropAsync("faulty.json", """
            { "format": "ipdsp-manifest/1", "instances": [ { "files": "cases/*.json" } ],
              "methods": [ "lbdd" ], "timeLimit": [30] }
            """);

        var status = await client.FinishedAsync("traps");
        Assert.Equal((ExperimentState.Completed, 9, 9, 0), (status.State, status.Runs, status.Done, status.Failed));

        // The costs are those of tests/cases/expected.csv.
        var rows = await client.RowsAsync("traps");
        Assert.Equal(18, rows.DistinctBy(row => (row.Instance.Name, row.Method, row.Seed, row.TimeLimit)).Count());
        Assert.Equal(
            [(RunStatus.Optimal, 220), (RunStatus.Infeasible, null), (RunStatus.Optimal, 244)],
            rows.Where(row => row is { Method: "lbbd", TimeLimit: 60 }).Select(row => (row.Status, row.Cost)));
        Assert.All(rows, row => Assert.True(
            row.Provenance is { Build.Length: > 0, Cpu.Length: > 0, WallSeconds: > 0, PeakMemoryBytes: > 10_000_000, Attempt: 1 }
            && row.Provenance.OrTools.StartsWith("9.", StringComparison.Ordinal)));

        var optimal = await ColumnAsync(client, "status-table.csv", "optimal", "lbbd");
        var infeasible = await ColumnAsync(client, "status-table.csv", "infeasible", "lbbd");
        Assert.Equal((4, 2), (optimal.Sum(), infeasible.Sum()));
        var gaps = await ColumnAsync(client, "gap-table.csv", "gap_to_bound_percent", "ga");
        Assert.Equal([0, 0, 0, 0], gaps);
        Assert.Contains("<html", await client.ResultAsync("traps", "report.html"), StringComparison.Ordinal);

        var verdict = await client.FinishedAsync("faulty");
        Assert.Equal(ExperimentState.Refused, verdict.State);
        Assert.Contains(verdict.Faults, fault => fault.Contains("methods[0]") && fault.Contains("\"lbbd\""));
        Assert.Contains(verdict.Faults, fault => fault.Contains("\"timeLimits\""));
        Assert.Contains("\\\"lbbd\\\"", await client.ResultAsync("faulty", "status.json"), StringComparison.Ordinal);
    }

    private static async Task<double[]> ColumnAsync(PipelineServices client, string file, string column, string method)
    {
        string[][] lines =
            [.. (await client.ResultAsync("traps", file)).Trim().Split('\n').Select(line => line.Trim().Split(','))];
        var index = Array.IndexOf(lines[0], column);
        var cells = lines.Where(line => line[0] == method && line[index] != "").Select(line => line[index]);
        return [.. cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
    }
}
