using System.Text;

namespace Ipdsp.Pipeline.Tests.EndToEnd;

public sealed class DayTests : Sandbox
{
    [Fact]
    public async Task Days_become_tables_as_any_instance_does()
    {
        Settings["IPDSP_RUNNER"] = null;
        Settings["IPDSP_STORAGE"] = await NewStorageAsync();
        foreach (var name in new[] { "line-binds", "second-trip", "skip-all" })
        {
            File.Copy(Repository.PathOf("tests", "cases", "days", $"{name}.json"), PathOf($"{name}.day.json"));
        }

        await ExitsAsync(0, "template", PathOf("workbook.day.xlsx"));
        File.WriteAllText(PathOf("days.json"), """
            { "instances": [ { "files": "*.day.*" } ], "methods": [ { "name": "auto", "iterations": 2000 } ], "timeLimits": [60] }
            """);

        await ExitsAsync(0, "run", PathOf("days.json"), "--out", PathOf("out"));

        var rows = Experiment.Rows(File.ReadAllText(PathOf("out/runs.csv"), Encoding.UTF8));
        Assert.Equal(
            [(RunStatus.Infeasible, null, null), (RunStatus.Optimal, 62, 1), (RunStatus.Optimal, 16, 0)],
            rows.Take(3).Select(row => (row.Status, row.Cost, row.Vehicles)));
        Assert.Equal(("workbook.day", RunStatus.Feasible), (rows[3].Instance.Name, rows[3].Status));
        Assert.Contains(
            "href=\"plans/workbook.day.html\"", File.ReadAllText(PathOf("out/report.html")), StringComparison.Ordinal);

        await ExitsAsync(0, "check", "./workbook.day.xlsx", "./out/plans/workbook.day.json");
        Assert.Matches("(?s)Station Kiosk.*05:45", File.ReadAllText(PathOf("out/plans/workbook.day.html")));
        Assert.Contains("Not used, but shown", File.ReadAllText(PathOf("out/plans/workbook.day.html")), StringComparison.Ordinal);
        Assert.Equal(["workbook.day.xlsx"], Directory.GetFiles(PathOf("out/plans"), "*.xlsx").Select(Path.GetFileName));
        Assert.True(PlanFile.Read(PathOf("out/plans/second-trip.day.json")) is { Status: PlanStatus.Optimal, Routes.Count: 2 });
        Assert.True(
            PlanFile.Read(PathOf("out/plans/line-binds.day.json")) is { Status: PlanStatus.Infeasible, Fallback: not null });
    }
}
