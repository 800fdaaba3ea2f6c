using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// For a day without a plan: the best plan that leaves orders out, and for each rule the least change to it that gives a plan.
/// The judge of those is <c>search</c>, so "the least" is said only where that has proven it.
/// </summary>
internal sealed class DayExplanation(DayContext context)
{
    private const double MostSecondsPerPart = 10;

    // What a search without a plan leaves for this. A plan is worth more than any advice.
    private const double ReservedShare = 0.1;
    private const double MostSecondsReserved = 30;

    private readonly DayProblem problem = context.Problem;

    public static double SecondsReserved(DayContext context) =>
        Math.Min(MostSecondsReserved, ReservedShare * context.Options.TimeLimit.TotalSeconds);

    /// <summary>If it comes upon a plan after all, the search goes on from that.</summary>
    public static void Add(DayContext context)
    {
        var reason = new DayExplanation(context).Explain();
        if (context.BestDraft is null)
        {
            context.GiveUp(reason);
        }
        else if (!context.ShouldStop)
        {
            DaySearch.Run(context, new(context.SecondsLeft, context.Options.Iterations), patience: 1);
        }
    }

    private string Explain()
    {
        var reason = context.Snapshot().Reason;
        var leavingOut = LeaveOrdersOut();
        reason = context.IsExhausted ? $"{reason} {Conflict()}".TrimEnd() : reason;
        var reliefs = DayRelief.Of(problem).ToList();
        var changes = reliefs.TakeWhile(_ => context.BestDraft is null)
            .Select((relief, index) => Least(relief, Share(reliefs.Count - index)));
        string?[] lines = [context.IsProven || leavingOut is null ? reason : null, leavingOut, .. changes];
        return string.Join('\n', lines.OfType<string>());
    }

    private double Share(int parts) => Math.Min(MostSecondsPerPart, context.SecondsLeft / parts);

    private string? Conflict()
    {
        var (seconds, starts) = (Share(2), context.Seconds);
        var orders = ConflictingOrders.Find(
            problem,
            day => Solve(day, seconds / 4, stopsAtFirst: true, Judges.Strongest()).Status == PlanStatus.Infeasible,
            () => context.Seconds < starts + seconds && !context.IsOutOfTime);
        return orders.Count == problem.AllOrders.Count(node => !problem.Orders[node].IsOptional) ? null
            : $"No plan serves {Prose.List(orders.ConvertAll(problem.Id))}, even if all other orders may be left out.";
    }

    private string? LeaveOrdersOut()
    {
        // A search that has had nearly all of the time has left out as few as it can.
        if (context.IsOutOfTime || (context.Standing != Standing.None && context.SecondsLeft <= SecondsReserved(context)))
        {
            return Name(context.Standing == Standing.None ? Draft.Empty : context.Closest);
        }

        // One order more outweighs any cost.
        var dearest = problem.Types.Max(type => type.FixedCost + (type.CostFactor * problem.AllOrders
            .Max(node => problem.HasRoad(0, node) && problem.HasRoad(node, 0) ? problem.TravelOf([node]) : 0)));
        var optional = problem.Instance.Customers.Sum(order => order.SkipCost ?? 0);
        var price = Math.Min(Limits.Magnitude, 1 + optional + (10 * problem.Customers * dearest));
        var lenient = problem.Instance.WithOptionalOrders(price);
        if (context.Standing != Standing.None)
        {
            context.AddFallback(context.Closest);
        }

        var plan = Solve(lenient, Share(3), stopsAtFirst: false);
        var draft = problem.DraftOf(plan);
        var standing = problem.StandingOf(draft.Trips, 0);
        return standing.Missing == 0 && context.Offer(draft) ? null
            : Name(standing.Missing <= context.Standing.Missing ? draft : context.Closest);
    }

    private string? Name(Draft draft)
    {
        context.AddFallback(draft);
        var missing = problem.LeftOutOf(draft.Trips).Where(node => !problem.Orders[node].IsOptional).Select(problem.Id).ToList();
        return draft.Trips.Count == 0 ? null : $"There is a plan without {Prose.List(missing)}.";
    }

    private string? Least(DayRelief relief, double seconds)
    {
        var ends = context.Seconds + seconds;
        var least = new LeastRelief(
            problem,
            relief,
            (day, share, start) => Solve(day, share * seconds, stopsAtFirst: true, start: start),
            () => context.Seconds < ends && !context.IsOutOfTime);
        least.Run();
        if (least.Found is not var (steps, plan))
        {
            return null;
        }

        if (steps == 0)
        {
            context.Offer(problem.DraftOf(plan));
            return null;
        }

        return $"{relief.Rule}: {relief.Change(steps)} would do" +
            (steps > 1 && least.Refuted == steps - 1 ? $", and {relief.Change(steps - 1)} would not." : ".");
    }

    private Plan Solve(Instance instance, double seconds, bool stopsAtFirst, IMethod? judge = null, Plan? start = null)
    {
        using var answered = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(1e-3, seconds)),
            Seed = context.Options.Seed,
            Start = start ?? context.Snapshot().Fallback,
            Progress = plan =>
            {
                if (stopsAtFirst && plan.Cost is not null)
                {
                    answered.Cancel();
                }
            },
        };
        return Solver.Solve(instance, judge ?? new SearchMethod(), options, answered.Token);
    }
}
