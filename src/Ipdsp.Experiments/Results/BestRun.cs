namespace Ipdsp.Experiments;

/// <summary>The run that has an instance's cheapest plan or, where none has a plan, the best word on why.</summary>
public sealed record BestRun(Run Run, RunRow Outcome, BestKnown Known)
{
    /// <summary>For each instance that has a finished run.</summary>
    public static IReadOnlyList<BestRun> All(ExperimentResults results) =>
    [
        .. results.Plan.Runs.Zip(results.Outcomes, (run, row) => new BestRun(run, row, results.Best[row.Instance.Name]))
            .Where(candidate => candidate.Outcome.IsFinished)
            .GroupBy(candidate => candidate.Run.Instance.Name, (_, runs) => runs.MinBy(candidate => candidate.Rank)!),
    ];

    // Of reasons for there being no plan, the longest is that which names the remedies.
    private (bool, bool, bool, int?, int) Rank => (
        !(Outcome.Cost is { } cost && Costs.Reaches(cost, Known.Cost!.Value)),
        !Outcome.IsProof,
        Outcome.Status == RunStatus.Failed,
        Outcome.Vehicles,
        Outcome.Cost is null ? -Outcome.Message?.Length ?? 0 : 0);

    /// <summary>The run's plan, with the best bound that any run has proven.</summary>
    public Plan PlanOf(RunRecord record, Instance instance)
    {
        var plan = Outcome.PlanOf(record, instance);
        return plan.Cost is not { } cost ? plan with { LowerBound = null }
            : Known.IsProven ? plan with { Status = PlanStatus.Optimal, LowerBound = cost, Reason = null }
            : plan with { Status = PlanStatus.Feasible, LowerBound = Known.IsContradictory ? null : Known.Bound, Reason = null };
    }
}
