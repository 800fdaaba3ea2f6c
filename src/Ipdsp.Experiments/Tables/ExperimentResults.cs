namespace Ipdsp.Experiments;

/// <summary>An experiment's rows and the tables made from them.</summary>
public sealed class ExperimentResults
{
    public ExperimentResults(ExperimentPlan plan, IReadOnlyList<RunRow> rows, IReadOnlyList<RunProgress> progress)
    {
        var longest = plan.Methods.ToDictionary(method => method.Label, method => method.TimeLimits[^1]);
        Plan = plan;
        Rows = rows;
        Progress = progress;
        Outcomes = [.. rows.Where(row => row.TimeLimit >= longest[row.Method])];
        Best = BestKnown.ByInstance(rows);
        Statuses = StatusCell.Tabulate(rows);
        Gaps = GapCell.Tabulate(rows, Best);
        IsPartial = Outcomes.Any(row => !row.IsFinished);
        Warnings = [.. FindWarnings()];
    }

    public ExperimentPlan Plan { get; }

    /// <summary>One for each run and time limit.</summary>
    public IReadOnlyList<RunRow> Rows { get; }

    /// <summary>One row for each run: that of its longest limit.</summary>
    public IReadOnlyList<RunRow> Outcomes { get; }

    public IReadOnlyList<RunProgress> Progress { get; }

    /// <summary>By instance name.</summary>
    public IReadOnlyDictionary<string, BestKnown> Best { get; }

    public IReadOnlyList<StatusCell> Statuses { get; }

    public IReadOnlyList<GapCell> Gaps { get; }

    public bool IsPartial { get; }

    /// <summary>What a reader must know before trusting the tables, each as a sentence.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public int Count(RunStatus status) => Outcomes.Count(row => row.Status == status);

    /// <summary>In percent; null for a run that is unfinished or has no plan.</summary>
    public double? GapToBest(RunRow row) =>
        row is { IsFinished: true, Cost: { } cost } ? Costs.GapPercent(cost, Best[row.Instance.Name].Cost) : null;

    /// <summary>The different values of one fact of provenance among the runs.</summary>
    public IReadOnlyList<string> Distinct(Func<Provenance, string> fact) =>
        [.. Outcomes.Select(row => row.Provenance).OfType<Provenance>().Select(fact).Where(value => value.Length > 0).Distinct()];

    private IEnumerable<string> FindWarnings()
    {
        if (IsPartial)
        {
            var finished = Outcomes.Count(row => row.IsFinished);
            yield return FormattableString.Invariant(
                $"Partial results: {finished:N0} of {Outcomes.Count:N0} runs have finished.");
        }

        if (Distinct(source => source.Build) is { Count: > 1 } builds)
        {
            yield return $"Mixed builds: {Some(builds)}. A difference between runs may be the build's.";
        }

        if (Distinct(source => source.Cpu) is { Count: > 1 } processors)
        {
            yield return $"Mixed machines: {Some(processors)}. Times, and costs at a time limit, are not comparable.";
        }

        List<string> names = [.. Best.Where(instance => instance.Value.IsContradictory).Select(instance => instance.Key)];
        if (names.Count > 0)
        {
            yield return $"One run's plan refutes another's bound or proof on {Some(names)}. This is a fault in a method.";
        }
    }

    private static string Some(IReadOnlyList<string> names) =>
        string.Join("; ", names.Take(5))
        + (names.Count > 5 ? FormattableString.Invariant($" and {names.Count - 5:N0} more") : "");
}
