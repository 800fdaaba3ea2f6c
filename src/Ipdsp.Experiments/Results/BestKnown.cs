namespace Ipdsp.Experiments;

/// <summary>The most that all the runs together found out about an instance.</summary>
/// <param name="Listed">What was known before the experiment.</param>
public sealed record BestKnown(double? Cost, double? Bound, bool IsInfeasible, ListedCost? Listed = null)
{
    private const double SolversGap = 1e-4; // Within this, solvers call a plan optimal. More would let false claims pass.

    /// <summary>The least cost of all, found or listed.</summary>
    public double? Least => Listed is null || (Cost is { } cost && Listed.IsReachedBy(cost)) ? Cost : Listed.Cost;

    public bool IsProven => Cost is { } cost && Bound is { } bound && Costs.Reaches(cost, bound) && !IsContradictory;

    /// <summary>The best bound of all: a run's, or a cost that is listed as proven and that no run contradicts.</summary>
    public double? GreatestBound => HasListedOptimum && !IsProven ? Least : Bound;

    /// <summary>Whether the best plan is known to be optimal, by a run's proof or by the list.</summary>
    public bool IsOptimumFound => IsProven || (HasListedOptimum && Cost is { } cost && Listed!.IsReachedBy(cost));

    /// <summary>Whether a run's proof says that no plan has the listed cost.</summary>
    public bool RulesOutListed => Listed is not null && (IsInfeasible || !Listed.IsReachedBy(Bound ?? 0));

    /// <summary>One run claims a proof that another's plan refutes.</summary>
    public bool IsContradictory => Cost is { } cost && (IsInfeasible || (Bound is { } bound && !Costs.Reaches(bound, cost)));

    private bool HasListedOptimum => Listed is { IsProven: true } && !RulesOutListed && !Listed.IsBeatenBy(Cost ?? Listed.Cost);

    public static IReadOnlyDictionary<string, BestKnown> ByInstance(IEnumerable<RunRow> rows) =>
        rows.GroupBy(row => row.Instance.Name).ToDictionary(group => group.Key, Of);

    /// <summary>
    /// The mean, over a run's limit, of 1 - least cost / its cost so far, which is 1 while it has no plan (Berthold 2013).
    /// </summary>
    /// <returns>In percent; null if the run is unfinished, or no cost above zero is known.</returns>
    public double? PrimalIntegral(RunRow row) =>
        row is { IsFinished: true, MeanInverseCost: { } inverse } && Least > 0
            ? 100 * Math.Max(0, 1 - (Least.Value * inverse)) : null;

    /// <summary>Whether a known plan shows an outside solver's claim to be false.</summary>
    public bool Refutes(RunRow row)
    {
        var claimed = row.ClaimedStatus switch
        {
            RunStatus.Infeasible => double.MaxValue,
            RunStatus.Optimal => new[] { row.Cost, row.ClaimedBound }.Max(),
            _ => row.ClaimedBound,
        };

        return claimed * (1 - SolversGap) > Least + (Listed?.Slack ?? 0);
    }

    private static BestKnown Of(IEnumerable<RunRow> rows) => new(
        rows.Min(row => row.Cost),
        rows.Max(row => row.Status is RunStatus.Optimal ? row.Cost : row.LowerBound),
        rows.Any(row => row.Status is RunStatus.Infeasible),
        rows.First().Instance.Listed);
}
