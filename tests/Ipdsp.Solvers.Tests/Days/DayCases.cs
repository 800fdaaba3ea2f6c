using System.Globalization;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>The days in tests/cases/days, each with its optimum, or null if it has no plan.</summary>
internal static class DayCases
{
    public static Dictionary<string, double?> Optima { get; } = File
        .ReadLines(Repository.PathOf("tests", "cases", "days", "expected.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToDictionary(row => row[0], double? (row) =>
            double.TryParse(row[1], CultureInfo.InvariantCulture, out var cost) ? cost : null);

    public static Instance Read(string name) => InstanceFile.Read(Repository.PathOf("tests", "cases", "days", $"{name}.json"));
}
