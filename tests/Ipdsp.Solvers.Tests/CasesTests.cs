using System.Globalization;

namespace Ipdsp.Solvers.Tests;

/// <summary>The instances in tests/cases each hold one trap.</summary>
public class CasesTests
{
    private static readonly Dictionary<string, double?> Optima = File
        .ReadLines(Repository.PathOf("tests", "cases", "expected.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToDictionary(row => row[0], row => Optimum(row[1]));

    public static TheoryData<string> Cases => [.. Optima.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_integer_models_prove_the_expected_answer(string name)
    {
        foreach (var method in new[] { "milp", "lbbd", "lbbd-strong" })
        {
            var (instance, plan) = Solve(name, method);

            Truth.Proven(instance, Optima[name], plan);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_baseline_heuristics_find_the_optimum_and_claim_nothing_false(string name)
    {
        foreach (var method in new[] { "ga", "ortools" })
        {
            var (instance, plan) = Solve(name, method);

            Truth.NeverFalse(instance, Optima[name], plan);
            Assert.Equal(Optima[name] ?? -1, plan.Cost ?? -1, 1e-5);
        }
    }

    private static double? Optimum(string text) => text == "infeasible" ? null : double.Parse(text, CultureInfo.InvariantCulture);

    private static (Instance Instance, Plan Plan) Solve(string name, string method)
    {
        var instance = InstanceFile.Read(Repository.PathOf("tests", "cases", name + ".json"));
        var options = new SolveOptions { Method = method, TimeLimit = TimeSpan.FromMinutes(5), Iterations = 50 };
        return (instance, Solver.Solve(instance, options));
    }
}
