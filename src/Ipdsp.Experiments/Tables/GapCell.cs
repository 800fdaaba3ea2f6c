namespace Ipdsp.Experiments;

/// <summary>A method's mean gaps for one size, group and time limit: the paper's Tables 6 and 8.</summary>
public sealed record GapCell(string Method, int Customers, InstanceGroup Group, double TimeLimit)
{
    /// <summary>Equation 30 against the best bound, in percent, averaged over the instances.</summary>
    public double? GapToBound { get; init; }

    /// <summary>The same against the experiment's best plan.</summary>
    public double? GapToBest { get; init; }

    /// <summary>Against the listed best known costs, over the instances that have one.</summary>
    public double? GapToListed { get; init; }

    /// <summary>The mean of the finished runs' <see cref="BestKnown.PrimalIntegral"/>.</summary>
    public double? PrimalIntegral { get; init; }

    public int Instances { get; init; }

    /// <summary>
    /// Those that <see cref="GapToBound"/> leaves out though the method has a plan, since no method has a bound.
    /// </summary>
    public int InstancesWithoutBound { get; init; }

    /// <summary>Those whose best plan is proven optimal, by a run or by the list, so that both gaps are the true one.</summary>
    public int InstancesProven { get; init; }

    public int InstancesInfeasible { get; init; }

    public int FinishedRuns { get; init; }

    /// <summary>Finished runs that the means leave out.</summary>
    public int RunsWithoutPlan { get; init; }

    public int UnfinishedRuns { get; init; }

    public static IReadOnlyList<GapCell> Tabulate(ExperimentResults results) =>
    [
        .. results.Rows.GroupBy(row => row.Method).SelectMany(method => method
            .GroupBy(row => (row.Instance.Customers, Group: results.Grouping.Of(row.Instance), row.StatedLimit))
            .OrderBy(cell => (cell.Key.Customers, cell.Key.Group.Rank, cell.Key.StatedLimit))
            .Select(cell => Of([.. cell], cell.Key.Group, results.Best))),
    ];

    private static GapCell Of(RunRow[] rows, InstanceGroup group, IReadOnlyDictionary<string, BestKnown> best)
    {
        var instances = rows
            .GroupBy(row => row.Instance.Name)
            .Select(runs => (Best: best[runs.Key], Mean: runs.Where(row => row.IsFinished).Average(row => row.Cost)))
            .ToList();
        var planned = instances.Where(instance => instance.Mean is not null).ToList();
        var toBound = planned.ConvertAll(instance => Costs.GapPercent(instance.Mean!.Value, instance.Best.GreatestBound));
        return new GapCell(rows[0].Method, rows[0].Instance.Customers, group, rows[0].StatedLimit)
        {
            GapToBound = toBound.Average(),
            GapToBest = planned.Average(instance => Costs.GapPercent(instance.Mean!.Value, instance.Best.Cost)),
            GapToListed = rows.GroupBy(row => row.Instance.Name).Average(runs => runs.Average(row => row.GapToListed)),
            PrimalIntegral = rows.Average(row => best[row.Instance.Name].PrimalIntegral(row)),
            Instances = instances.Count,
            InstancesWithoutBound = toBound.Count(gap => gap is null),
            InstancesProven = instances.Count(instance => instance.Best.IsOptimumFound),
            InstancesInfeasible = instances.Count(instance => instance.Best is { IsInfeasible: true, Cost: null }),
            FinishedRuns = rows.Count(row => row.IsFinished),
            RunsWithoutPlan = rows.Count(row => row.IsFinished && row.Cost is null),
            UnfinishedRuns = rows.Count(row => !row.IsFinished),
        };
    }
}
