using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Sequential;

/// <summary>
/// Plans production and delivery one after the other. Each stage that searches is an instance of its own, which <c>search</c>
/// solves as it would any. What that proves holds only for the stage, so such a method gives no bound.
/// </summary>
internal abstract class SequentialMethod : IDayMethod
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public Rules DayRules => RulesKept.Sequential;

    public abstract string? Refusal(Instance instance);

    public void Solve(SolveContext context) => Solve(context, context.Problem);

    public void Solve(DayContext context) => Solve(context, context.Problem);

    /// <summary>Solves a stage in a share of the time that is left, or else in all the iterations.</summary>
    protected static Plan Stage(MethodContext context, Instance instance, double share, SolveOptions options)
    {
        var seconds = (options.Iterations is null ? share : 1) * context.SecondsLeft;
        var own = options.Parameters.Where(given => SearchSettings.Parameters.Any(known => known.Name == given.Key));
        options = options with { TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds, 1e-6)), Parameters = own.ToDictionary() };
        return new SearchMethod().Solve(instance, options, context.Stop);
    }

    /// <summary>Says why the second stage has no plan, if it has none.</summary>
    protected static void Conclude(MethodContext context, Plan second, string fixedFirst)
    {
        if (context.Snapshot().Cost is null)
        {
            context.GiveUp(second.Status == PlanStatus.Infeasible
                ? $"The first stage leaves no plan: none fits {fixedFirst}."
                : $"The first stage may leave no plan: none was found that fits {fixedFirst}. {second.Reason}".TrimEnd());
        }
    }

    protected abstract void SolveInStages(MethodContext context, Roads roads);

    private void Solve(MethodContext context, Roads roads)
    {
        if (context.Options.Start is not null)
        {
            throw new InputException($"Method \"{Name}\" takes no plan to start from, which would not keep to its first stage.");
        }

        SolveInStages(context, roads);
    }
}
