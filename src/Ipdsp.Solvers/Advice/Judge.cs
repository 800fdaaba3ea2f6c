using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>Solves changed copies of an instance that has no plan, in the time that its own solve has left.</summary>
internal sealed class Judge(MethodContext context)
{
    // For one question. A user who gave an hour to the plan does not want to wait as long for the advice.
    private const double MostSeconds = 10;

    /// <summary>The method that can best tell whether there is a plan.</summary>
    public static IMethod Strongest => OrToolsLibrary.Fault is null ? new ExactMethod() : new SearchMethod();

    /// <summary>When a question must be answered, on the solve's clock, if so many are left to ask.</summary>
    public double DeadlineOfOneIn(int questions) => context.Seconds + Math.Min(MostSeconds, context.SecondsLeft / questions);

    public double SecondsUntil(double deadline) => context.IsOutOfTime ? 0 : deadline - context.Seconds;

    /// <summary>Any plan answers the question, so the first one ends the solve.</summary>
    public Plan FirstPlan(IMethod method, Instance instance, double seconds, Plan? start = null) =>
        Solve(method, instance, seconds, new() { Start = start, GoodEnough = double.PositiveInfinity });

    public Plan Solve(IMethod method, Instance instance, double seconds, SolveOptions options) => method.Solve(
        instance,
        options with
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(1e-3, seconds)),
            Seed = context.Options.Seed,
            Start = options.Start ?? context.Snapshot().Fallback,
        },
        context.Stop);
}
