namespace Ipdsp.Experiments;

/// <summary>The most that all the runs together found out about an instance.</summary>
public sealed record BestKnown(double? Cost, double? Bound, bool IsInfeasible)
{
    public bool IsProven => Cost is { } cost && Bound is { } bound && Costs.Reaches(cost, bound) && !IsContradictory;

    /// <summary>One run claims a proof that another's plan refutes.</summary>
    public bool IsContradictory => Cost is { } cost && (IsInfeasible || (Bound is { } bound && !Costs.Reaches(bound, cost)));

    public static IReadOnlyDictionary<string, BestKnown> ByInstance(IEnumerable<RunRow> rows) =>
        rows.GroupBy(row => row.Instance.Name).ToDictionary(group => group.Key, Of);

    private static BestKnown Of(IEnumerable<RunRow> rows) => new(
        rows.Min(row => row.Cost),
        rows.Max(row => row.Status is RunStatus.Optimal ? row.Cost : row.LowerBound),
        rows.Any(row => row.Status is RunStatus.Infeasible));
}
