namespace Ipdsp.Experiments;

/// <summary>Reads runs.csv back: as this or an earlier version wrote it, or as a spreadsheet saved it again.</summary>
public static class RunsCsv
{
    private static readonly string[] Needed = ["instance", "method", "seed", "time_limit", "status", "cost"];
    private static readonly Dictionary<string, RunStatus> Statuses = EnumWords.ByName<RunStatus>();
    private static readonly Dictionary<string, RunMarks> Marks = EnumWords.ByName<RunMarks>();

    /// <exception cref="InputException">The file is not a table of runs.</exception>
    public static IReadOnlyList<RunRow> Read(Stream content, string fileName) => Read(new StreamReader(content), fileName);

    /// <inheritdoc cref="Read(Stream, string)"/>
    public static IReadOnlyList<RunRow> Read(TextReader text, string fileName)
    {
        using var table = new CsvTable(text, fileName, Needed, "Give the runs.csv of an experiment, or its folder.");
        var (rows, seen) = (new List<RunRow>(), new HashSet<(string, string, int, double)>());
        while (table.ReadLine())
        {
            var row = Upgraded(ReadRow(table));
            rows.Add(seen.Add((row.Instance.Name, row.Method, row.Seed, row.TimeLimit))
                ? row
                : throw table.Fault("this instance, method, seed and time limit are on an earlier line too."));
        }

        return rows;
    }

    // An older table lacks halfway_bound, and has the plans of failed and late runs under cost. A halfway cost came in time.
    private static RunRow Upgraded(RunRow row)
    {
        var hasFailed = row.Status is RunStatus.Failed;
        var inTime = hasFailed ? null : row.HalfwayCost;
        var counts = !hasFailed && !(row.SecondsToBest > Deadline.Of(row.TimeLimit));
        return counts ? row with { HalfwayBound = row.HalfwayBound ?? row.LowerBound } : row with
        {
            Status = hasFailed ? RunStatus.Failed : inTime is null ? RunStatus.NoSolution : RunStatus.Feasible,
            Cost = inTime,
            HalfwayCost = inTime,
            UncountedCost = row.Cost ?? row.UncountedCost,
            LowerBound = null,
            HalfwayBound = null,
            Vehicles = null,
            SecondsToBest = null,
            Marks = hasFailed ? row.Marks : row.Marks | RunMarks.Late,
        };
    }

    private static RunRow ReadRow(CsvTable line)
    {
        if (Array.Find(Needed, name => !line.Has(name) || (name != "cost" && line.Text(name).Length == 0)) is { } missing)
        {
            throw line.Fault($"there is no {missing}. Is the file cut short?");
        }

        var word = line.Text("status");
        var status = Statuses.TryGetValue(word, out var known) ? known
            : throw line.Fault($"\"{word}\" is not a status. {Spelling.Suggest(word, Statuses.Keys)}");
        var instance =
            new InstanceInfo(line.Text("instance"), line.Text("instance_hash"), line.Whole("customers") ?? 0, line.Number("nsl"))
            {
                Listed = line.Number("best_known") is { } listed ? new(listed) : null,
            };
        return new RunRow(instance, line.Text("method"), line.Whole("seed") ?? 0, line.Number("time_limit") ?? 0, status)
        {
            Cost = line.Number("cost"),
            UncountedCost = line.Number("uncounted_cost"),
            Marks = line.Text("marks").Split(' ').Select(Marks.GetValueOrDefault).Aggregate((all, mark) => all | mark),
            LowerBound = line.Number("lower_bound"),
            Vehicles = line.Whole("vehicles"),
            Seconds = line.Number("seconds"),
            SecondsToBest = line.Number("seconds_to_best"),
            HalfwayCost = line.Number("halfway_cost"),
            HalfwayBound = line.Number("halfway_bound"),
            Message = line.Text("message") is { Length: > 0 } message ? message : null,
            ClaimedStatus = Statuses.TryGetValue(line.Text("claimed_status"), out var claimed) ? claimed : null,
            ClaimedBound = line.Number("claimed_bound"),
            Provenance = line.Text("build").Length == 0 ? null : new Provenance(
                line.Text("build"),
                line.Text("or_tools"),
                line.Text("cpu"),
                line.Number("wall_seconds") ?? 0,
                line.Number("cpu_seconds") ?? 0,
                (long)((line.Number("peak_memory_mb") ?? 0) * 1e6),
                line.Whole("attempt") ?? 1)
            { BusySeconds = line.Number("busy_seconds") },
        };
    }
}
