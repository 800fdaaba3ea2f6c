using System.Globalization;
using CsvHelper;

namespace Ipdsp.Reports.Benchmarks;

/// <summary>Feeds our aggregation the runs of Dantas et al. (github.com/HerculesDantas/dissertation_data).</summary>
internal static class PublishedRuns
{
    private static readonly double[] Limits = [30, 60, 300, 1800];

    private static readonly Dictionary<string, string> Methods =
        new() { ["MILP_No_Callback"] = "milp", ["MILP_Callback"] = "lbbd", ["Genetic"] = "ga" };

    /// <summary>The paper's Table 5: no solution / solution / optimal, at each limit.</summary>
    private static readonly (string Method, double Nsl, string Counts)[] Table5 =
    [
        ("milp", 1.55, "10/5/5 10/5/5 10/5/5 10/4/6"),
        ("milp", 4.56, "5/6/9 3/7/10 3/7/10 3/7/10"),
        ("milp", 10, "0/10/10 0/10/10 0/10/10 0/8/12"),
        ("lbbd", 1.55, "10/5/5 10/2/8 6/4/10 5/5/10"),
        ("lbbd", 4.56, "0/14/6 0/13/7 0/10/10 0/10/10"),
        ("lbbd", 10, "0/15/5 0/13/7 0/10/10 0/10/10"),
    ];

    /// <summary>Their GA's mean gaps to the optima in percent, worked out apart from this code; 0.00 in all other rows.</summary>
    private static readonly Dictionary<(int Customers, double? Nsl), string> TrueGaps = new()
    {
        [(10, 4.56)] = "0.07 0.03 0.00 0.00",
        [(10, 10)] = "0.04 0.02 0.00 0.00",
        [(15, 1.55)] = "0.01 0.00 0.00 0.00",
        [(15, 4.56)] = "2.81 2.26 1.24 0.49",
        [(15, 10)] = "2.96 2.28 1.58 0.83",
    };

    public static bool Check(string data)
    {
        var results = Load(data);
        PlainTables.Write(results.Warnings, [.. StatusTables.Of(results), .. GapTables.Of(results)], Console.Out);
        var statuses = Table5.Count(row => Agrees($"{row.Method}, NSL {row.Nsl}", row.Counts, Counts(row.Method, row.Nsl)));
        var gaps = results.Gaps
            .Where(cell => cell.Method == "ga")
            .GroupBy(cell => (cell.Customers, cell.Group.Nsl), cell => Print.TwoDecimals(cell.GapToBound))
            .Count(row => Agrees($"ga, {row.Key}", TrueGaps.GetValueOrDefault(row.Key, "0.00 0.00 0.00 0.00"), row));
        Console.WriteLine($"Table 5: {statuses} of 6 rows agree. True gaps: {gaps} of 12 rows agree.");
        return (statuses, gaps) == (6, 12);

        IEnumerable<string> Counts(string method, double nsl) => results.Statuses
            .Where(cell => (cell.Method, cell.Group.Nsl) == (method, nsl))
            .Select(cell => $"{cell[RunStatus.NoSolution]}/{cell[RunStatus.Feasible]}/{cell[RunStatus.Optimal]}");
    }

    private static bool Agrees(string row, string expected, IEnumerable<string> cells)
    {
        var found = string.Join(' ', cells);
        if (found != expected)
        {
            Console.WriteLine($"{row}: expected {expected}, but found {found}");
        }

        return found == expected;
    }

    /// <summary>They ran each limit on its own, so each line is a row as it stands. The optima join as one more method.</summary>
    private static ExperimentResults Load(string data)
    {
        var theirs = Read(Path.Combine(data, "dantas", "published-runs.csv"), TheirRow);
        var optima = Read(Path.Combine(data, "optima.csv"), csv => csv["status"] != "optimal" ? null
            : new RunRow(
                Instance(csv, "customers", "nsl", "seed"),
                "optimum",
                0,
                Limits[^1],
                RunStatus.Optimal)
            { Cost = csv.GetField<double>("cost") });
        var none = new Dictionary<string, string>();
        var plan = new ExperimentPlan("published", "", 0, [.. theirs.Select(row => row.Instance).Distinct()],
        [
            .. Methods.Values.Select(name => new MethodEntry(name, name, name == "ga" ? 30 : 1, Limits, none)),
            new MethodEntry("optimum", "optimum", 1, [Limits[^1]], none),
        ]);
        return new ExperimentResults(plan, [.. theirs, .. optima], []);
    }

    private static RunRow? TheirRow(CsvReader csv)
    {
        if (!Methods.TryGetValue(csv["Char_Optimization_Method"]!, out var method))
        {
            return null;
        }

        // CPLEX's codes. The GA's rows carry 101 too, but prove nothing.
        var status = csv["Num_CPLEX_Status"] switch
        {
            "108" => RunStatus.NoSolution,
            "101" when method != "ga" => RunStatus.Optimal,
            _ => RunStatus.Feasible,
        };
        var instance = Instance(csv, "Num_Number_Customers", "Num_Perishability_Level", "Num_Seed");
        return new RunRow(instance, method, csv.GetField<int>("Num_Experiment"), csv.GetField<double>("Num_Time_Limit"), status)
        {
            Cost = status is RunStatus.NoSolution ? null : csv.GetField<double>("Num_Total_Cost"),
        };
    }

    private static InstanceInfo Instance(CsvReader csv, string customers, string nsl, string seed)
    {
        var (size, life) = (csv.GetField<int>(customers), csv.GetField<double>(nsl));
        return new InstanceInfo($"n{size}-nsl{life}-seed{csv[seed]}", "", size, life);
    }

    private static List<RunRow> Read(string path, Func<CsvReader, RunRow?> row)
    {
        using var csv = new CsvReader(File.OpenText(path), CultureInfo.InvariantCulture);
        var rows = new List<RunRow?>();
        csv.Read();
        csv.ReadHeader();
        while (csv.Read())
        {
            rows.Add(row(csv));
        }

        return [.. rows.OfType<RunRow>()];
    }
}
