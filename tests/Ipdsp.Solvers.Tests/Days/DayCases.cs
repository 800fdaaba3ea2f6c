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
}
