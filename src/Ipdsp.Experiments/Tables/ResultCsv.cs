namespace Ipdsp.Experiments;

/// <summary>Writes the CSV files of an experiment. Columns may be added at the end, and never renamed.</summary>
public static class ResultCsv
{
    public static void WriteRuns(ExperimentResults results, TextWriter output)
    {
        var methods = results.Plan.Methods.ToDictionary(method => method.Label, method => method.Levels);
        Runs(results.Best).Each(Factor.Of(results.Plan), (layout, factor) => factor.IsOfMethod
                ? layout.Level(factor.Name, "method_", row => methods[row.Method][factor.Name])
                : layout.Level(factor.Name, "instance_", row => row.Instance.Levels[factor.Name]))
            .Write(results.Rows, output);
    }

    /// <summary>Without the columns of the factors.</summary>
    public static void WriteRuns(IEnumerable<RunRow> rows, TextWriter output) =>
        Runs(BestKnown.ByInstance(rows)).Write(rows, output);

    public static void WriteStatuses(ExperimentResults results, TextWriter output) => Cells(cell => cell.Size.ToString())
        .Number("runs", cell => cell.Runs)
        .Each(RunSet.Statuses, (layout, status) => layout.Number(status.Name().Replace('-', '_'), cell => cell[status]))
        .Text("results", _ => Extent(results))
        .Groups(results.Grouping, cell => cell.Group)
        .Write(results.Statuses, output);

    public static void WriteGaps(ExperimentResults results, TextWriter output) => Cells(cell => Figure.Of(cell.Customers))
        .Number("gap_to_bound_percent", cell => cell.GapToBound)
        .Number("gap_to_best_percent", cell => cell.GapToBest)
        .Number("runs_without_plan", cell => cell.RunsWithoutPlan)
        .Number("finished_runs", cell => cell.FinishedRuns)
        .Number("unfinished_runs", cell => cell.Runs - cell.FinishedRuns)
        .Number("instances", cell => cell.Instances)
        .Number("instances_proven", cell => cell.InstancesProven)
        .Number("instances_infeasible", cell => cell.InstancesInfeasible)
        .Number("instances_without_bound", cell => cell.InstancesWithoutBound)
        .Text("results", _ => Extent(results))
        .Number("gap_to_best_known_percent", cell => cell.GapToListed)
        .Number("primal_integral_percent", cell => cell.PrimalIntegral)
        .Groups(results.Grouping, cell => cell.Group)
        .Write(results.Gaps, output);

    public static void WriteMachines(ExperimentResults results, TextWriter output) => new CsvLayout<List<Provenance>>()
        .Text("build", runs => runs[0].Build)
        .Text("or_tools", runs => runs[0].OrTools)
        .Text("cpu", runs => runs[0].Cpu)
        .Number("runs", runs => runs.Count)
        .Number("cpu_seconds", runs => runs.Sum(run => run.CpuSeconds), decimals: 1)
        .Write(
            results.Outcomes.Select(row => row.Provenance).OfType<Provenance>()
                .GroupBy(run => (run.Build, run.OrTools, run.Cpu), (_, runs) => runs.ToList()),
            output);

    public static void WriteIntegration(IntegrationValue value, TextWriter output) => new CsvLayout<IntegrationValue.Cell>()
        .Text("method", cell => cell.Method)
        .Number("nsl", cell => cell.Group?.Nsl)
        .Number("instances", cell => cell.Pairs)
        .Number("instances_without_plan", cell => cell.WithoutPlan)
        .Number("saving_percent", cell => cell.Saving.Mean)
        .Number("saving_from_percent", cell => cell.Saving.From)
        .Number("saving_to_percent", cell => cell.Saving.To)
        .Groups(value.Grouping, cell => cell.Group)
        .Write(value.Cells.Where(cell => cell.Group is not null), output);

    private static CsvLayout<RunSet> Cells(Func<RunSet, string> customers) => new CsvLayout<RunSet>()
        .Text("method", cell => cell.Method)
        .Text("customers", customers)
        .Number("nsl", cell => cell.Group.Nsl)
        .Number("time_limit", cell => cell.TimeLimit);

    // Every such table has a column of the NSL already.
    private static CsvLayout<T> Groups<T>(this CsvLayout<T> table, Grouping grouping, Func<T, InstanceGroup?> group) =>
        table.Each(grouping.Factors.Index().Where(factor => factor.Item.Name != Factor.Nsl), (layout, factor) =>
            layout.Level(factor.Item.Name, "instance_", row => group(row)?.Levels[factor.Index]));

    private static CsvLayout<RunRow> Runs(IReadOnlyDictionary<string, BestKnown> best) => new CsvLayout<RunRow>()
        .Text("instance", row => row.Instance.Name)
        .Number("customers", row => row.Instance.Customers)
        .Number("nsl", row => row.Instance.Nsl)
        .Text("method", row => row.Method)
        .Number("seed", row => row.Seed)
        .Number("time_limit", row => row.TimeLimit)
        .Text("status", row => row.Status.Name())
        .Number("cost", row => row.Cost, decimals: 9)
        .Number("lower_bound", row => row.LowerBound, decimals: 9)
        .Number("vehicles", row => row.Vehicles)
        .Number("seconds", row => row.Seconds, decimals: 4)
        .Number("seconds_to_best", row => row.SecondsToBest, decimals: 4)
        .Number("halfway_cost", row => row.HalfwayCost, decimals: 9)
        .Text("instance_hash", row => row.Instance.ShortHash)
        .Text("build", row => row.Provenance?.Build)
        .Text("or_tools", row => row.Provenance?.OrTools)
        .Text("cpu", row => row.Provenance?.Cpu)
        .Number("wall_seconds", row => row.Provenance?.WallSeconds, decimals: 3)
        .Number("cpu_seconds", row => row.Provenance?.CpuSeconds, decimals: 3)
        .Number("peak_memory_mb", row => row.Provenance?.PeakMemoryBytes / 1e6, decimals: 1)
        .Number("attempt", row => row.Provenance?.Attempt)
        .Text("message", row => row.Message?.ReplaceLineEndings(" "))
        .Number("best_known", row => row.Instance.Listed?.Cost, decimals: 9)
        .Number("gap_to_best_known_percent", row => row.GapToListed)
        .Number("primal_integral_percent", row => best[row.Instance.Name].PrimalIntegral(row))
        .Text("claimed_status", row => row.ClaimedStatus?.Name())
        .Number("claimed_bound", row => row.ClaimedBound, decimals: 9)
        .Text("marks", row => row.Marks == RunMarks.None ? null : string.Join(' ', row.Marks.Each().Select(EnumWords.Name)))
        .Number("uncounted_cost", row => row.UncountedCost, decimals: 9)
        .Number("busy_seconds", row => row.Provenance?.BusySeconds, decimals: 3)
        .Number("halfway_bound", row => row.HalfwayBound, decimals: 9);

    private static string Extent(ExperimentResults results) => results.IsPartial ? "partial" : "complete";
}
