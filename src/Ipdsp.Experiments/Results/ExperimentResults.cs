namespace Ipdsp.Experiments;

/// <summary>An experiment's rows and the tables made from them.</summary>
/// <param name="Rows">One for each run and time limit.</param>
public sealed record ExperimentResults(ExperimentPlan Plan, IReadOnlyList<RunRow> Rows, IReadOnlyList<RunProgress> Progress)
{
    /// <summary>One row for each run: that of its longest limit.</summary>
    public IReadOnlyList<RunRow> Outcomes { get; } = [.. Rows.Join(
        Plan.Methods, row => (row.Method, row.StatedLimit), method => (method.Label, method.TimeLimits[^1]), (row, _) => row)];

    /// <summary>By instance name.</summary>
    public IReadOnlyDictionary<string, BestKnown> Best { get; } = BestKnown.ByInstance(Rows);

    /// <summary>What sets instances apart within a size.</summary>
    public Grouping Grouping { get; } = new((Plan.GroupBy ?? [Factor.Nsl]).Except([Factor.Customers]), Plan.Instances);

    /// <summary>The class of each number of customers.</summary>
    public IReadOnlyDictionary<int, SizeClass> Sizes { get; } =
        SizeClass.Of(Plan.Instances, eachByItself: Plan.GroupBy?.Contains(Factor.Customers) == true);

    /// <summary>At each method's longest limit, by the instance's name and the method's label.</summary>
    public IReadOnlyDictionary<(string Instance, string Method), Score> Scores => field ??= Score.Of(Outcomes, Best);

    /// <summary>By method, size class, group and time limit: the paper's Tables 5 and 7.</summary>
    public IReadOnlyList<RunSet> Statuses => field ??= Tabulate(customers => Sizes[customers].Least);

    /// <summary>By method, size, group and time limit: the paper's Tables 6 and 8.</summary>
    public IReadOnlyList<RunSet> Gaps => field ??= Tabulate(customers => customers);

    /// <summary>Each method at its longest limit.</summary>
    public IReadOnlyList<RunSet> ByMethod => field ??= Sets(Outcomes, row => row.StatedLimit);

    public bool IsPartial { get; } = Rows.Any(row => !row.IsFinished);

    /// <summary>What a reader must know before trusting the tables, each as a sentence.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. ResultWarnings.Of(this)];

    public int Count(RunStatus status) => Outcomes.Count(row => row.Status == status);

    /// <summary>In percent; null for a run that is unfinished or has no plan.</summary>
    public double? GapToBest(RunRow row) => row.IsFinished ? Costs.GapPercent(row.Cost, Best[row.Instance.Name].Cost) : null;

    public bool IsRefuted(RunRow claim) => Best[claim.Instance.Name].Refutes(claim);

    /// <summary>The different values of one fact of provenance among the runs.</summary>
    public IReadOnlyList<string> Distinct(Func<Provenance, string> fact) =>
        [.. Outcomes.Select(row => row.Provenance).OfType<Provenance>().Select(fact).Where(value => value.Length > 0).Distinct()];

    /// <summary>Sets rows apart by their method, and then in the order of a key.</summary>
    public IReadOnlyList<RunSet> Sets<TKey>(IEnumerable<RunRow> rows, Func<RunRow, TKey> key) =>
    [
        .. rows.GroupBy(row => row.Method).SelectMany(method => method.GroupBy(key).OrderBy(runs => runs.Key))
            .Select(runs => new RunSet(this, [.. runs])),
    ];

    private IReadOnlyList<RunSet> Tabulate(Func<int, int> size) =>
        Sets(Rows, row => (size(row.Instance.Customers), Grouping.Of(row.Instance).Rank, row.StatedLimit));
}
