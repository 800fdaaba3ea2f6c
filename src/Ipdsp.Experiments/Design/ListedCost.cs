namespace Ipdsp.Experiments;

/// <summary>An instance's best known cost, from outside the experiment.</summary>
/// <param name="Slack">The most by which it may have been rounded for print.</param>
/// <param name="IsProven">Whether its source calls it optimal.</param>
public sealed record ListedCost(double Cost, double Slack = 0, bool IsProven = false)
{
    private double Allowance => Slack + Tolerance.Of(Cost);

    public bool IsReachedBy(double cost) => cost <= Cost + Allowance;

    public bool IsBeatenBy(double cost) => cost < Cost - Allowance;

    /// <summary>In percent, below zero for a better plan. There is none to a cost of zero, unless that is reached.</summary>
    public double? Gap(double cost) => IsReachedBy(cost) && !IsBeatenBy(cost) ? 0 : Cost > 0 ? ((cost / Cost) - 1) * 100 : null;
}
