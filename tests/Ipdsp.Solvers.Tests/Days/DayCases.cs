using System.Globalization;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>The days in a folder of tests/cases, each with its optimum, or null if it has no plan.</summary>
internal static class DayCases
{
    public static Dictionary<string, double?> Optima { get; } = OptimaIn("days");

    public static Dictionary<string, double?> OptimaIn(string folder) => File
        .ReadLines(Repository.PathOf("tests", "cases", folder, "expected.csv"))
        .Select(line => line.Split(',')).ToList() is [var header, .. var rows]
        ? rows.ToDictionary(row => row[0], double? (row) =>
            double.TryParse(
                row[Array.FindIndex(header, name => name is "cost" or "optimum")], CultureInfo.InvariantCulture, out var cost)
                ? cost
                : null)
        : [];

    public static Instance Read(string name, string folder = "days") =>
        InstanceFile.Read(Repository.PathOf("tests", "cases", folder, $"{name}.json"));

    /// <summary>That of the plan which came with a case, and must pass the checker; null if none came.</summary>
    public static double? CostOfOwnPlan(string name, string folder)
    {
        var path = Repository.PathOf("tests", "cases", folder, "plans", $"{name}.json");
        var verdict = File.Exists(path) ? PlanChecker.Check(Read(name, folder), PlanFile.Read(path)) : null;
        Assert.Empty(verdict?.Faults ?? []);
        return verdict?.Cost;
    }

    public static void AssertProven(Instance day, double? optimum, Plan plan)
    {
        Assert.Equal((day.Name, optimum is null ? PlanStatus.Infeasible : PlanStatus.Optimal), (day.Name, plan.Status));
        Assert.True(Math.Abs(optimum - plan.Cost ?? 0) <= 1e-6 * (1 + optimum ?? 1), $"{day.Name}: {plan.Cost} for {optimum}");
    }
}
