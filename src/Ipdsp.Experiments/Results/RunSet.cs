namespace Ipdsp.Experiments;

/// <summary>Runs of one method at one time limit, which a table counts together. Gaps are in percent.</summary>
public sealed class RunSet(ExperimentResults results, RunRow[] rows)
{
    /// <summary>In the order of a table's columns: the paper's three first.</summary>
    public static IReadOnlyList<RunStatus> Statuses { get; } =
        [.. new[] { RunStatus.NoSolution, RunStatus.Feasible, RunStatus.Optimal }.Union(Enum.GetValues<RunStatus>())];

    public IReadOnlyList<RunRow> Rows => rows;

    public string Method => rows[0].Method;

    public double TimeLimit => rows[0].StatedLimit;

    /// <summary>Of its first run, as are <see cref="Size"/> and <see cref="Group"/>: for a set whose runs share that.</summary>
    public int Customers => rows[0].Instance.Customers;

    public SizeClass Size => results.Sizes[Customers];

    public InstanceGroup Group => results.Grouping.Of(rows[0].Instance);

    public int Runs => rows.Length;

    public int FinishedRuns => rows.Count(row => row.IsFinished);

    /// <summary>Finished runs that the means leave out.</summary>
    public int RunsWithoutPlan => rows.Count(row => row.IsFinished && row.Cost is null);

    public int Proofs => rows.Count(row => row.IsProof);

    /// <summary>Equation 30 against the best bound, averaged over the instances.</summary>
    public double? GapToBound => ByInstance.Average(each => Costs.GapPercent(each.Mean, each.Best.GreatestBound));

    /// <summary>The same against the experiment's best plan.</summary>
    public double? GapToBest => ByInstance.Average(each => Costs.GapPercent(each.Mean, each.Best.Cost));

    /// <summary>Against the listed best known costs, over the instances that have one.</summary>
    public double? GapToListed => ByInstance.Average(each => each.GapToListed);

    /// <summary>The mean of the finished runs' <see cref="BestKnown.PrimalIntegral"/>.</summary>
    public double? PrimalIntegral => rows.Average(row => results.Best[row.Instance.Name].PrimalIntegral(row));

    public int Instances => ByInstance.Count;

    /// <summary>Those that <see cref="GapToBound"/> leaves out though the method has a plan, as no method has a bound.</summary>
    public int InstancesWithoutBound =>
        ByInstance.Count(each => each.Mean is not null && Costs.GapPercent(each.Mean, each.Best.GreatestBound) is null);

    /// <summary>Those whose best plan is proven optimal, by a run or by the list, so that both gaps are the true one.</summary>
    public int InstancesProven => ByInstance.Count(each => each.Best.IsOptimumFound);

    public int InstancesInfeasible => ByInstance.Count(each => each.Best is { IsInfeasible: true, Cost: null });

    private List<(BestKnown Best, double? Mean, double? GapToListed)> ByInstance => field ??=
    [
        .. rows.GroupBy(row => row.Instance.Name, (name, runs) => (
            results.Best[name],
            runs.Where(row => row.IsFinished).Average(row => row.Cost),
            runs.Average(row => row.GapToListed))),
    ];

    public int this[RunStatus status] => rows.Count(row => row.Status == status);
}
