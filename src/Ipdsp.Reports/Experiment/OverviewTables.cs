namespace Ipdsp.Reports;

/// <summary>What ran, and what failed.</summary>
internal static class OverviewTables
{
    private const int LongestMessage = 300; // More would set apart failures that differ only in a stack trace.

    public static TextTable Methods(ExperimentResults results)
    {
        var methods = results.Plan.Methods.ToDictionary(method => method.Label);
        return methods.Keys.Join(results.ByMethod, label => label, runs => runs.Method, (_, runs) => runs).ToTable()
            .Text("Method", runs => runs.Method)
            .Number($"Limit ({results.LimitUnit()})", runs => runs.TimeLimit)
            .Number("Runs", runs => runs.Runs)
            .Each(StatusTables.Shown(status => results.Count(status) > 0), (table, status) => table
                .Number(StatusTables.Heading(status), runs => runs[status]))
            .Add("Gap (%)", runs => Cell.Gap(runs.Rows.Average(results.GapToBest), runs.RunsWithoutPlan))
            .TwoDecimals("Mean", runs => runs.Rows.Average(row => row.Seconds), "Time (s)")
            .TwoDecimals("Longest", runs => runs.Rows.Max(row => row.Seconds), "Time (s)")
            .Number("Memory (MB)", runs => runs.Rows.Max(row => row.Provenance?.PeakMemoryBytes / 1_000_000))
            .Text("Settings", runs => Settings(methods[runs.Method], runs))
            .Marks(results)
            .Build(
                results.Titled("Methods"),
                "Each method at its longest limit. The gap is the mean over its runs, to the best plan that any run found; "
                    + "a number in brackets counts the runs that it leaves out for having no plan.",
                "methods");
    }

    /// <summary>Which method won, small enough to end a command's output: most plans, then least gap, then most proofs.</summary>
    public static TextTable Ranking(ExperimentResults results) => results.ByMethod
        .OrderByDescending(runs => (double)(runs.FinishedRuns - runs.RunsWithoutPlan) / runs.Runs)
        .ThenBy(runs => runs.Rows.Average(results.GapToBest) ?? double.PositiveInfinity)
        .ThenByDescending(runs => (double)runs.Proofs / runs.Runs)
        .ThenBy(runs => (double)runs[RunStatus.Failed] / runs.Runs)
        .ToTable()
        .Text("Method", runs => runs.Method)
        .Number("Runs", runs => runs.Runs)
        .Number("Plans", runs => runs.FinishedRuns - runs.RunsWithoutPlan)
        .Number("Proofs", runs => runs.Proofs)
        .TwoDecimals("Mean gap (%)", runs => runs.Rows.Average(results.GapToBest))
        .TwoDecimals("Mean time (s)", runs => runs.Rows.Average(row => row.Seconds))
        .Marks(results)
        .Build(
            results.Titled("Methods, best first"),
            "Each at its longest limit. The gap is the mean over its plans, to the best that any run found.");

    /// <summary>One row for each method and message, the commonest first.</summary>
    public static TextTable Failures(ExperimentResults results) => results.Outcomes
        .Where(row => row.Status is RunStatus.Failed)
        .GroupBy(row => (row.Method, Message: Print.Shortened(row.Message ?? "", LongestMessage)))
        .OrderByDescending(runs => runs.Count())
        .ToTable()
        .Text("Method", runs => runs.Key.Method)
        .Number("Runs", runs => runs.Count())
        .Text("First on", runs => Invariant($"{runs.First().Instance.Name}, seed {runs.First().Seed}"))
        .Text("Message", runs => runs.Key.Message)
        .Build("Failed runs", "runs.csv has a row for each.");

    /// <summary>If any run is marked, adds a column that counts each method's marks.</summary>
    private static TableBuilder<RunSet> Marks(this TableBuilder<RunSet> table, ExperimentResults results) =>
        results.Outcomes.All(row => row.Marks == RunMarks.None) ? table : table.Text("Marked runs", runs => string.Join(
            ", ",
            runs.Rows.SelectMany(row => row.Marks.Each()).Order().CountBy(mark => mark.Name())
                .Select(mark => $"{Print.Number(mark.Value)} {mark.Key}")));

    private static string Settings(MethodEntry method, RunSet runs)
    {
        var cutShort = runs.Rows.Count(row => row.Marks.HasFlag(RunMarks.CutShort));
        var stopped = cutShort == 0 ? "" : $" (the clock stopped {Prose.Count(cutShort, "run")} sooner)";
        string?[] settings =
        [
            method.Name == method.Label ? null : method.Name,
            method.Fingerprint is { } fingerprint ? $"outside solver {fingerprint}" : null,
            method.Repetitions > 1 ? Prose.Count(method.Repetitions, "repetition") : null,
            method.Iterations is { } iterations ? $"{Print.Number(iterations)} iterations{stopped}" : null,
            .. method.Parameters.Select(parameter => $"{parameter.Key}={parameter.Value}"),
        ];
        return string.Join(", ", settings.OfType<string>().DefaultIfEmpty("defaults"));
    }
}
