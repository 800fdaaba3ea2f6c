using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// For a day without a plan: the best plan that leaves orders out, and for each rule the least change to it that gives a plan.
/// The judge of those is <c>search</c>, so "the least" is said only where that has proven it.
/// </summary>
internal sealed class DayExplanation(DayContext context)
{
    private const double MostSecondsPerPart = 10;
    private const int TriesPerRelief = 8;

    private readonly DayProblem problem = context.Problem;

    public static void Add(DayContext context)
    {
        var explanation = new DayExplanation(context);
        var reason = context.Snapshot().Reason;
        var leavingOut = explanation.LeaveOrdersOut();
        if (context.BestDraft is not null)
        {
            return;
        }

        reason = context.IsExhausted ? $"{reason} {explanation.Conflict()}".TrimEnd() : reason;
        var reliefs = DayRelief.Of(context.Problem).ToList();
        var changes = reliefs.Select((relief, index) => explanation.Least(relief, explanation.Share(reliefs.Count - index)));
        string?[] lines = [context.IsProven || leavingOut is null ? reason : null, leavingOut, .. changes];
        context.GiveUp(string.Join('\n', lines.OfType<string>()));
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
        if (context.IsOutOfTime)
        {
            return Name(context.Standing == Standing.None ? Draft.Empty : context.Closest);
        }

        // One order more outweighs any cost.
        var dearest = problem.Types.Max(type => type.FixedCost + (type.CostFactor * problem.AllOrders
            .Max(node => problem.HasRoad(0, node) && problem.HasRoad(node, 0) ? problem.TravelOf([node]) : 0)));
        var optional = problem.Instance.Customers.Sum(order => order.SkipCost ?? 0);
        var price = Math.Min(Limits.Magnitude, 1 + optional + (10 * problem.Customers * dearest));
        var lenient =
            problem.Instance.WithObjective(Objective.Cost).WithOrders(order => order with { SkipCost = order.SkipCost ?? price });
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
        bool HasTime() => context.Seconds < ends && !context.IsOutOfTime;
        Bisection.Trial Try(double steps, double share) => Solve(relief.Ease(steps), share * seconds, stopsAtFirst: true) switch
        {
            { Cost: not null } => new(steps, IsRefuted: false),
            var none => new(null, none.Status == PlanStatus.Infeasible),
        };

        if (!HasTime() || Try(relief.Most, 0.5).Needs is null)
        {
            return null;
        }

        // Small changes are the likely ones and the useful ones, so the steps double before they are halved.
        var (floor, enough, refuted) = (1.0, relief.Most, context.IsProven ? 0.0 : -1);
        Bisection.Trial Attempt(double steps)
        {
            var trial = Try(steps, 1.0 / TriesPerRelief);
            refuted = trial.IsRefuted ? Math.Max(refuted, steps) : refuted;
            return trial;
        }

        for (var steps = 1.0; steps < enough && HasTime(); steps *= 4)
        {
            (floor, enough) = Attempt(steps).Needs is null ? (steps + 1, enough) : (floor, steps);
        }

        enough = new Bisection(isWhole: true).Least(floor, enough, Attempt, _ => HasTime()).Enough!.Value;
        return $"{relief.Rule}: {relief.Change(enough)} would do" + (enough > 1 && refuted == enough - 1
            ? $", and {relief.Change(refuted)} would not."
            : ".");
    }

    private Plan Solve(Instance instance, double seconds, bool stopsAtFirst, IMethod? judge = null)
    {
        using var answered = CancellationTokenSource.CreateLinkedTokenSource(context.Stop);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(1e-3, seconds)),
            Seed = context.Options.Seed,
            Start = context.Snapshot().Fallback,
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
