using System.Globalization;
using System.Text.Json;

namespace Ipdsp.Pipeline.Tests.Outside;

/// <summary>
/// A sandbox with outside solvers that are shell scripts. Each is given the instance, the plan, seconds and seed.
/// </summary>
public abstract class SolverSandbox : Sandbox
{
    /// <summary>One vehicle for 100 + 30 + 50 + 40 = 220.</summary>
    internal const string Best = """echo '{ "routes": [["A", "B"]] }' > "$2" """;

    /// <summary>Two vehicles for 200 + 60 + 80 = 340.</summary>
    internal const string Dear = """echo '{ "routes": [{ "stops": ["A"] }, { "stops": [{ "id": "B" }] }] }' > "$2" """;

    /// <summary>A child, a child in a session of its own, and an orphan in another. Each notes its id.</summary>
    internal const string Children = """
        for how in '' setsid 'setsid -f'; do $how sh -c 'echo $$ >> pids; exec sleep 600' & done
        until [ "$(cat pids 2>/dev/null | wc -l)" -ge 3 ]; do sleep 0.05; done
        echo $$ >> pids; echo "$1" > instance-path
        """;

    internal const string Instance = """
        { "vehicles": { "capacity": 10, "fixedCost": 100 }, "plant": { "x": 0, "y": 0 },
          "customers": [ { "id": "A", "x": 30, "y": 0, "demand": 1 }, { "id": "B", "x": 0, "y": 40, "demand": 1 } ] }
        """;

    internal int[] Pids => File.Exists(PathOf("solvers", "pids"))
        ? [.. File.ReadAllLines(PathOf("solvers", "pids")).Select(line => int.Parse(line, CultureInfo.InvariantCulture))]
        : [];

    /// <summary>One whose name starts with "vrp" reads VRPLIB and writes a .sol file.</summary>
    /// <returns>The path of the list.</returns>
    internal string WriteSolvers(params (string Name, string Script)[] solvers)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The solvers are shell scripts that use Linux's setsid.");
        Settings["IPDSP_RUNNER"] = null;
        var entries = solvers.ToDictionary(solver => solver.Name, solver =>
        {
            Write($"solvers/{solver.Name}.sh", solver.Script);
            var isVrplib = solver.Name.StartsWith("vrp", StringComparison.Ordinal);
            string[] command = ["sh", $"{solver.Name}.sh", "{instance}", "{plan}", "{seconds}", "{seed}"];
            return new { command, reads = isVrplib ? "vrplib" : "json", writes = isVrplib ? "sol" : "json" };
        });
        return Write("solvers/list.json", JsonSerializer.Serialize(new { format = "ipdsp-solvers/1", solvers = entries }));
    }

    internal string WriteStudy(double limit, params string[] methods)
    {
        Write("data/a b;$(c).json", Instance);
        return Write("study.json", JsonSerializer.Serialize(
            new { instances = new[] { new { files = "data/*.json" } }, methods, timeLimits = limit }));
    }

    internal Dictionary<string, RunRow> Rows() =>
        Experiment.Rows(File.ReadAllText(PathOf("out", "runs.csv"))).ToDictionary(row => row.Method);

    internal async Task AssertAllEndedAsync()
    {
        Assert.NotEmpty(Pids);
        await Eventually.HoldsAsync(() => !Pids.Any(Journal.Lives));
        var folder = Path.GetDirectoryName(File.ReadAllText(PathOf("solvers", "instance-path")));
        await Eventually.HoldsAsync(() => !Directory.Exists(folder));
    }
}
