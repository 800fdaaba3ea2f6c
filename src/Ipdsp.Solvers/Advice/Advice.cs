using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>
/// For an instance without a plan: each single change that would give it one, as far as the time left can tell.
/// </summary>
internal sealed class Advice(MethodContext context)
{
    private readonly Judge judge = new(context);

    /// <summary>Adds a line to the reason for each thing that it learns.</summary>
    /// <param name="context">A solve that has ended without a plan.</param>
    /// <param name="isScreened">Whether the screen has refuted the instance, and so named a cause.</param>
    public static void Add(MethodContext context, bool isScreened)
    {
        // The screen of the paper's model says itself what would do.
        if (context is SolveContext { IsProven: true } routes && !isScreened)
        {
            new Advice(context).Add(routes);
        }
        else if (context is DayContext day && day.Problem.KeepsTo(RulesKept.Advice))
        {
            new Advice(context).Add(day, isScreened);
        }
    }

    private void Add(SolveContext routes) =>
        Say([context.Snapshot().Reason, .. Try(new RouteRemedies(routes.Problem, judge).All, Judge.Strongest, _ => true)]);

    // If it comes upon a plan for the day as it is, the search goes on from that.
    private void Add(DayContext day, bool isScreened)
    {
        var (reason, partial) = (context.Snapshot().Reason, PartialPlan.Find(day, judge));
        reason = day.IsProven && !isScreened ? $"{reason} {ConflictingOrders.Name(day.Problem, judge)}".TrimEnd() : reason;
        List<string?> lines = [context.IsProven || partial is null ? reason : null, partial];
        if (day.BestDraft is null)
        {
            lines.Add(day.Instance.HasProducts && !isScreened ? Cause(day) : null);
            lines.AddRange(Try(new DayRemedies(day.Problem).All, new SearchMethod(), least =>
                least is not { Enough: 0, Plan: { } plan } || !day.Offer(day.Problem.DraftOf(plan))));
        }

        if (day.BestDraft is null)
        {
            Say(lines);
        }
        else if (!context.ShouldStop)
        {
            new SearchMethod().Solve(day);
        }
    }

    private string? Cause(DayContext day) =>
        judge.FirstPlan(Judge.Strongest, day.Problem.WithoutLines(), judge.SecondsUntil(judge.DeadlineOfOneIn(4))) switch
        {
            { Cost: not null } =>
                "The lines are the cause: the vehicles could serve every order if all goods were made as needed.",
            { Status: PlanStatus.Infeasible } =>
                "More slots or lines cannot help: the vehicles, the windows or a shelf life are the cause.",
            _ => null,
        };

    private IEnumerable<string?> Try(Remedy?[] some, IMethod method, Func<Threshold?, bool> goesOn)
    {
        var remedies = some.OfType<Remedy>().ToList();
        foreach (var (index, remedy) in remedies.Index().TakeWhile(_ => !context.IsOutOfTime))
        {
            var deadline = judge.DeadlineOfOneIn(remedies.Count - index);
            var least = remedy.Least(
                (instance, seconds, start) => judge.FirstPlan(method, instance, seconds, start),
                () => judge.SecondsUntil(deadline));
            if (!goesOn(least))
            {
                yield break;
            }

            yield return remedy.Describe(least);
        }
    }

    private void Say(IEnumerable<string?> lines) => context.GiveUp(string.Join('\n', lines.OfType<string>()));
}
