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
        Outcomes = [.. rows.Where(row => row.StatedLimit >= longest[row.Method])];
        Best = BestKnown.ByInstance(rows);
        var (groupBy, sizes) = (plan.GroupBy ?? [Factor.Nsl], plan.Instances.Select(instance => instance.Customers).Distinct());
        Grouping = new(groupBy.Except([Factor.Customers]), plan.Instances);
        Sizes = groupBy.Contains(Factor.Customers)
            ? sizes.ToDictionary(size => size, size => new SizeClass(size, size))
            : SizeClass.Of(sizes);
        Scores = Score.Of(Outcomes, Best);
        Statuses = StatusCell.Tabulate(this);
        Gaps = GapCell.Tabulate(this);
        IsPartial = Outcomes.Any(row => !row.IsFinished);
        Warnings = [.. ResultWarnings.Of(this)];
    }

    public ExperimentPlan Plan { get; }

    /// <summary>One for each run and time limit.</summary>
    public IReadOnlyList<RunRow> Rows { get; }

    /// <summary>One row for each run: that of its longest limit.</summary>
    public IReadOnlyList<RunRow> Outcomes { get; }

    public IReadOnlyList<RunProgress> Progress { get; }

    /// <summary>By instance name.</summary>
    public IReadOnlyDictionary<string, BestKnown> Best { get; }

    /// <summary>What sets instances apart within a size.</summary>
    public Grouping Grouping { get; }

    /// <summary>The class of each number of customers.</summary>
    public IReadOnlyDictionary<int, SizeClass> Sizes { get; }

    /// <summary>At each method's longest limit, by the instance's name and the method's label.</summary>
    public IReadOnlyDictionary<(string Instance, string Method), Score> Scores { get; }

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
}
