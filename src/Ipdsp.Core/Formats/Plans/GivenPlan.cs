namespace Ipdsp.Core.Formats;

/// <summary>
/// A plan as a file gives it. If it came without times and no schedule was found, it is judged by its routes alone and by what is
/// proven of every schedule.
/// </summary>
[Experimental(Unstable.Id)]
public sealed record GivenPlan
{
    private readonly Instance instance;

    internal GivenPlan(Instance instance, Plan plan) => (this.instance, Plan) = (instance, plan);

    /// <summary>Where no schedule was found its times are rough ones, which are fit only to start a search from.</summary>
    public Plan Plan { get; internal init; }

    /// <summary>Whether the file states its times.</summary>
    public bool HasOwnTimes { get; internal init; }

    /// <summary>For a workbook in which stops were moved: the plan as it was written.</summary>
    public Plan? Unedited { get; internal init; }

    /// <summary>Null if the plan has a schedule. Otherwise the proofs that it can have none, if there are any.</summary>
    internal IReadOnlyList<string>? Obstacles { get; init; }

    /// <summary>Why the plan's claim of its cost could be neither upheld nor refuted, if so.</summary>
    internal string? OpenClaim { get; init; }

    /// <summary>The verdict, where it does not follow from <see cref="Plan"/>, whose vehicles are a guess.</summary>
    internal Verdict? Settled { get; init; }

    /// <summary>Checks every rule, and every figure that the plan states.</summary>
    public Verdict Check() => OpenClaim is null ? Check(Plan)
        : CheckRoutes() is var verdict && verdict.IsValid ? verdict with { Undecided = OpenClaim }
        : verdict;

    /// <summary>Checks every rule, whatever the plan claims of its cost, its bound and its status.</summary>
    public Verdict CheckRoutes() => Check(Plan with { Status = PlanStatus.Feasible, Cost = null, LowerBound = null });

    private Verdict Check(Plan plan) =>
        Settled ?? (Obstacles is null ? PlanChecker.Check(instance, plan) : CheckWithoutTimes(plan, Obstacles));

    private Verdict CheckWithoutTimes(Plan plan, IReadOnlyList<string> obstacles)
    {
        const string Open = "No schedule was found that makes these routes' orders in time, but one may exist. " +
            "Give the plan its own times.";
        var verdict = PlanChecker.CheckWithoutTimes(instance, plan);
        string[] faults = [.. verdict.Faults, .. obstacles];
        return faults.Length > 0 ? verdict with { Faults = faults } : verdict with { Undecided = Open };
    }
}
