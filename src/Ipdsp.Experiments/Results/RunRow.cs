namespace Ipdsp.Experiments;

/// <summary>A run as it stood at one time limit: a line of runs.csv, and what every table is made from.</summary>
/// <param name="Method">The method's label.</param>
public sealed record RunRow(InstanceInfo Instance, string Method, int Seed, double TimeLimit, RunStatus Status)
{
    /// <summary>The limit as the manifest states it, which tables group by. It may be for a number of customers.</summary>
    public double StatedLimit { get => field > 0 ? field : TimeLimit; init => field = value == TimeLimit ? 0 : value; }

    /// <summary>Of the best plan that counts: one that came in time, from a run that did not fail.</summary>
    public double? Cost { get; init; }

    /// <summary>Of a plan that counts for nothing, since it came late or its run failed.</summary>
    public double? UncountedCost { get; init; }

    public double? LowerBound { get; init; }

    public int? Vehicles { get; init; }

    public double? Seconds { get; init; }

    public double? SecondsToBest { get; init; }

    /// <summary>The cost after half the limit: what a machine half as fast would have ended with.</summary>
    public double? HalfwayCost { get; init; }

    /// <summary>The bound after half the limit, for a run that has one in the end: 0 if it had none by then.</summary>
    public double? HalfwayBound { get; init; }

    /// <summary>
    /// The mean of 1 / cost over the limit, with 0 before the first plan. It gives the primal integral to any cost.
    /// </summary>
    public double? MeanInverseCost { get; init; }

    /// <summary>What an outside solver says that it has proven.</summary>
    public RunStatus? ClaimedStatus { get; init; }

    public double? ClaimedBound { get; init; }

    public string? Message { get; init; }

    public RunMarks Marks { get; init; }

    public bool HasLogs { get; init; }

    public Provenance? Provenance { get; init; }

    /// <summary>The run had its whole chance, whatever it made of it.</summary>
    public bool IsFinished => Status is not (RunStatus.Pending or RunStatus.Cancelled);

    /// <summary>To the listed best known cost, in percent.</summary>
    public double? GapToListed => IsFinished && Cost is { } cost ? Instance.Listed?.Gap(cost) : null;

    public bool IsProof => Status is RunStatus.Optimal or RunStatus.Infeasible;

    /// <param name="stated">One of its method's limits.</param>
    internal static RunRow Of(Run run, double stated, RunStatus status) =>
        new(run.Instance, run.Method.Label, run.Seed, run.Method.Seconds(stated, run.Instance), status) { StatedLimit = stated };

    /// <summary>
    /// For the row of a run's longest limit: the plan that counts, with the run's own bound; or why it has none.
    /// </summary>
    public Plan PlanOf(RunRecord record, Instance instance)
    {
        var counted = record with { Status = Status, Cost = Cost, Message = Message };
        var kept = Cost is null && UncountedCost is not null ? counted with { Routes = null, DayPlan = null } : counted;
        var plan = Upgraded(kept.ToPlan(instance, Method, Seed), instance);
        return plan.Cost is not null && Status == RunStatus.Optimal
            ? plan with { Status = PlanStatus.Optimal, LowerBound = plan.Cost }
            : plan with { LowerBound = LowerBound };
    }

    // The build that stored the plan may have allowed more rounding. Only here is a stored record read with its instance.
    private static Plan Upgraded(Plan stored, Instance instance) =>
        stored.Cost is null || PlanChecker.Check(instance, stored).Faults is not [var fault, ..] ? stored : stored with
        {
            Status = PlanStatus.NoSolution,
            Cost = null,
            Routes = [],
            Skipped = [],
            Reason = $"The recorded plan does not pass the checker. {fault}",
        };
}
