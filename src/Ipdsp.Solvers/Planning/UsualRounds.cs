using System.Diagnostics;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;
using Ipdsp.Solvers.Sequential;

namespace Ipdsp.Solvers;

/// <summary>
/// Solves a day with usual vehicles in two stages. The first keeps as many orders with theirs as it can. That tells what keeping
/// them all would cost, and how loyal a plan can be. The second starts from it.
/// </summary>
internal sealed class UsualRounds(IMethod method, Instance day, SolveOptions options, CancellationToken cancellation)
{
    private const double FirstShare = 0.12;

    // On a small day the first stage is done after so many iterations for each pair of orders.
    private const int MostOnASmallDay = 30;
    private const int IterationsPerPair = 500;

    // Of the mean cost of an order: what a change must save, however few there are.
    private const double LeastSaving = 0.02;

    // Of a further vehicle's fixed cost: what all the changes that are allowed cost, while it is tried to do without it.
    private const double FurtherShare = 0.8;

    private readonly long began = Stopwatch.GetTimestamp();

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    private IReadOnlyDictionary<string, string> SearchParameters =>
        method is SearchMethod ? options.Parameters : new Dictionary<string, string>();

    public static bool Apply(IMethod method, Instance day) => day.Rules.HasFlag(Rules.Loyalty)
        || (day.Rules.HasFlag(Rules.Usual) && day.Objective == Objective.Cost && method is not SequentialMethod);

    public Plan Solve()
    {
        method.Require(day, options);
        if (day.Objective != Objective.Cost)
        {
            throw new InputException("The usual vehicles can be kept only where cost is the objective. Give --loyalty 0.");
        }

        var kept = Briefly(changeCost: (2 * new DayProblem(day).DearestOrder()) + 1, options.Start);
        var isOwnBetter = options.Start is { } own && DayContext.IsValid(day, own) && !(Priced(own).Cost > kept?.Cost);
        var plan = kept is not null && day.Rules.HasFlag(Rules.Loyalty) ? Loyal(kept) : method.Solve(
            day.WithChangeCost(day.ChangeCost), Rest(isOwnBetter ? options.Start : kept ?? options.Start), cancellation,
            method.GivesAdvice ? Advice.Add : null);
        return plan with
        {
            Seconds = Elapsed.TotalSeconds,
            UsualCost = plan.Cost is null ? null
                : new[] { plan, kept }.Where(each => each is not null && Changes(each) == 0).Min(each => each!.Cost)
                    ?? double.PositiveInfinity,
        };
    }

    private Plan? Briefly(double changeCost, Plan? start)
    {
        var orders = day.Customers.Count;
        var plan = new SearchMethod().Solve(
            day.WithChangeCost(Math.Min(Limits.Magnitude, day.ChangeCost + changeCost)),
            options with
            {
                Start = start,
                TimeLimit = (FirstShare * options.TimeLimit) + TimeSpan.FromTicks(1),
                Iterations = (long?)(FirstShare * options.Iterations)
                    ?? (orders <= MostOnASmallDay ? IterationsPerPair * orders * orders : null),
                Parameters = SearchParameters,
                Progress = null,
            },
            cancellation);
        return plan.Cost is null ? null : Priced(plan);
    }

    // It asks for no more loyalty than the first stage has reached. Since it also weighs each change, it proves nothing.
    private Plan Loyal(Plan kept)
    {
        var usual = Math.Max(1, day.Customers.Count(order => day.InFleet(order.Usual) is not null));
        var terms = day.WithChangeCost(
            day.ChangeCost + Math.Max(1e-6, LeastSaving * kept.Cost!.Value / day.Customers.Count),
            Math.Min(day.Loyalty, 1 - (Changes(kept) / (double)usual)));
        var (best, allowed) = (kept, Attachments.ChangesAllowed(terms));
        void Offer(Plan? found)
        {
            if (found?.Cost is not null && Priced(found) is var plan && plan.Cost <= best.Cost && Changes(plan) <= allowed)
            {
                Report(best = plan);
            }
        }

        Offer(kept);
        Offer(options.Start is { } own && DayContext.IsValid(day, own) ? own : null);

        // The first stage takes a further vehicle to spare any change, and a loyal search seldom gets rid of it again.
        var named = day.Customers.Select(order => day.InFleet(order.Usual)).ToHashSet();
        var further = new PlannedDay(day, best).Trips.Where(trip => !named.Contains(trip.Vehicle))
            .Max(trip => trip.Type?.FixedCost);
        Offer(further > 0 && allowed > 0 ? Briefly(FurtherShare * further.Value / allowed, best) : null);
        new SearchMethod().Solve(terms, Rest(best) with { Parameters = SearchParameters, Progress = Offer }, cancellation);
        return best;
    }

    private SolveOptions Rest(Plan? start) => options with
    {
        Start = start,
        TimeLimit = TimeSpan.FromTicks(Math.Max(1, (options.TimeLimit - Elapsed).Ticks)),
        Progress = options.Progress is null ? null : Report,
    };

    private void Report(Plan plan) => options.Progress?.Invoke(plan with { Seconds = Elapsed.TotalSeconds });

    private Plan Priced(Plan plan) => plan with
    {
        Method = method.Name,
        Status = PlanStatus.Feasible,
        Cost = PlanChecker.Check(day, plan).Cost,
        LowerBound = null,
    };

    // Of the orders that could have their usual vehicle.
    private int Changes(Plan plan) => new PlannedDay(day, plan).Trips
        .Sum(trip => trip.Stops.Count(stop => day.InFleet(stop.Order.Usual) is { } usual && usual != trip.Vehicle));
}
