namespace Ipdsp.Pipeline.Tests.Outside;

public sealed class RoutesWithoutTimesTests : SolverSandbox
{
    [SkippableFact]
    public async Task The_routes_of_a_busy_day_are_scheduled_and_not_lost()
    {
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("routing", $"""cp '{Case("meals100.sol")}' "$2" """));
        Write("day.json", (await ExitsAsync(0, "generate", "--trade", "meals", "--customers", "100")).Output);

        await Ipdsp("solve", "day.json", "--method", "routing", "--time-limit", "5min", "--out", "plan.json").ExitsAsync(0);

        var verdict = PlanChecker.Check(InstanceFile.Read(PathOf("day.json")), PlanFile.Read(PathOf("plan.json")));
        Assert.Equal((true, 480.370074), (verdict.IsValid, Math.Round(verdict.Cost, 6)));
    }

    [SkippableFact]
    public async Task Routes_that_are_undecided_are_no_plan_and_no_failure()
    {
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("routing", $"""cp '{Case("odd-orders.sol")}' "$2" """));

        var solved = await Ipdsp("solve", Case("odd-orders.json"), "--method", "routing", "--time-limit", "5min").ExitsAsync(4);

        Assert.Contains("Its last plan is undecided", solved.Output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_drivers_break_comes_through_the_record_of_a_run()
    {
        Settings["IPDSP_SOLVERS"] = WriteSolvers(("routing", Best));
        Write("day.json", """
            { "vehicles": { "capacity": 9, "break": { "duration": 5, "after": 30 } }, "plant": { "x": 0, "y": 0 },
              "customers": [{ "id": "A", "x": 10, "y": 0, "demand": 1 }, { "id": "B", "x": 20, "y": 0, "demand": 1 }] }
            """);

        await Ipdsp("solve", "day.json", "--method", "routing", "--time-limit", "5min", "--out", "plan.json").ExitsAsync(0);

        Assert.Single(PlanFile.Read(PathOf("plan.json")).Breaks);
        await ExitsAsync(0, "check", PathOf("day.json"), PathOf("plan.json"));
    }

    private static string Case(string name) => Repository.PathOf("tests", "cases", "bare", name);
}
