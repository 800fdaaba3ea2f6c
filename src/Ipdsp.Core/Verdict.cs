namespace Ipdsp.Core;

/// <summary>What <see cref="PlanChecker"/> found.</summary>
/// <param name="Cost">The cost of the routes, worked out afresh.</param>
/// <param name="Faults">A sentence for each rule that the plan breaks.</param>
public sealed record Verdict(double Cost, IReadOnlyList<string> Faults)
{
    /// <summary>Whether the plan breaks no rule.</summary>
    public bool IsValid => Faults.Count == 0;
}
