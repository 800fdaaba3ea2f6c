namespace Ipdsp.Core;

/// <summary>What <see cref="PlanChecker"/> found.</summary>
/// <param name="Cost">
/// The cost of the routes, worked out afresh. NaN if it turns on times or vehicles that the plan lacks.
/// </param>
/// <param name="Faults">A sentence for each rule that the plan breaks.</param>
public sealed record Verdict(double Cost, IReadOnlyList<string> Faults)
{
    /// <summary>Why a plan without times and without faults is still not known to be valid; null if it is decided.</summary>
    [Experimental(Unstable.Id)]
    public string? Undecided { get; init; }

    /// <summary>Whether the plan is known to break no rule.</summary>
    public bool IsValid => Faults.Count == 0 && Undecided is null;
}
