namespace Ipdsp.Solvers;

/// <summary>One limit of an instance that has no plan, and the least value of it that gives one, all else unchanged.</summary>
/// <param name="Scale">How its values are tried.</param>
/// <param name="Floor">Nothing below this can do.</param>
/// <param name="Most">Nothing above this can help.</param>
/// <param name="With">The instance with the limit at a value.</param>
/// <param name="Needs">For a plan found at some value: the least at which its trips still do, and the plan that they are.</param>
/// <param name="Describe">What to tell the user, given the threshold, or null if no value would do.</param>
internal sealed record Remedy(
    Bisection Scale, double Floor, double Most, Func<double, Instance> With, Func<Plan, double, (double Value, Plan Plan)> Needs,
    Func<Threshold?, string?> Describe)
{
    // Of the time left. A try that finds a plan ends at once, so the time need only last for the few that find none.
    private const double FirstShare = 0.5;
    private const double LaterShare = 1.0 / 3;

    /// <summary>Null if it is proven that no value would do.</summary>
    /// <param name="solve">Looks for any plan of an instance, for so many seconds, and perhaps from an earlier plan.</param>
    /// <param name="secondsLeft">For this remedy.</param>
    public Threshold? Least(Func<Instance, double, Plan?, Plan> solve, Func<double> secondsLeft)
    {
        var first = secondsLeft() is > 0 and var seconds ? solve(With(Most), FirstShare * seconds, null) : null;
        if (first?.Cost is null)
        {
            return first?.Status == PlanStatus.Infeasible ? null : new(Floor, Enough: null, IsExact: false);
        }

        var best = Needs(first, Most);
        Bisection.Trial Try(double value) => solve(With(value), LaterShare * secondsLeft(), best.Plan) switch
        {
            { Cost: not null } plan => new((best = Needs(plan, value)).Value, IsRefuted: false),
            var none => new(null, none.Status == PlanStatus.Infeasible),
        };

        return Scale.Least(Floor, best.Value, Try, _ => secondsLeft() > 0) with { Plan = best.Plan };
    }
}
