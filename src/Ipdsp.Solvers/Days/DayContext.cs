using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// A solve of a working day: its problem, and the best draft so far. It adds the clock times to what methods offer.
/// </summary>
internal sealed class DayContext : MethodContext
{
    private const long EffortForStart = 2_000;

    public DayContext(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
        : base(instance, method, options, cancellation)
    {
        Problem = new DayProblem(instance);
        Closest = options.Start is { } start ? Problem.DraftOf(start.Fallback ?? start) : Draft.Empty;
    }

    public DayProblem Problem { get; }

    /// <summary>Null until a draft has served every order that must be.</summary>
    public Draft? BestDraft => Standing.Missing == 0 ? Closest : null;

    /// <summary>
    /// The best draft offered, whole or not. Before any, it is the user's earlier plan, which may break any rule.
    /// </summary>
    public Draft Closest { get; private set; }

    /// <summary>That of the best draft offered.</summary>
    public Standing Standing { get; private set; } = Standing.None;

    public override double BestCost => Standing.Missing == 0 ? Standing.Cost : double.PositiveInfinity;

    /// <summary>Whether it took a search of all plans to show that there is none, so that the reason names no cause.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Keeps the draft if it has a schedule and is the best yet, and says whether it was.</summary>
    /// <exception cref="InvalidOperationException">It breaks a rule that is not about time: the method is at fault.</exception>
    public bool Offer(Draft draft)
    {
        var standing = Problem.StandingOf(draft.Trips, makespan: 0);
        if (!standing.Beats(Standing) || DaySchedule.Of(Instance, draft.Trips, draft.Lines) is not { } routes)
        {
            return false;
        }

        if (Problem.IsMakespan)
        {
            var returns = routes.Zip(draft.Trips, (route, trip) => route.Stops[^1].Arrival + Problem.Time(trip.Stops[^1], 0));
            standing = standing with { Cost = returns.DefaultIfEmpty().Max() };
        }

        lock (Gate)
        {
            if (!standing.Beats(Standing))
            {
                return false;
            }

            (Closest, Standing) = (draft, standing);
            if (standing.Missing == 0)
            {
                var plan = PlanOf(draft, routes) with { Cost = standing.Cost };
                RequireValid(plan);
                Publish(plan);
            }

            return true;
        }
    }

    /// <summary>Offers the trips, if the fleet can make them and a way is found to make their orders.</summary>
    public bool Offer(IReadOnlyList<DraftTrip> trips, long effort) => Problem.FitsTheFleet(trips)
        && DaySchedule.Sequence(Instance, trips, effort).Lines is { } lines && Offer(new Draft(trips, lines));

    public void OfferStart()
    {
        if (Options.Start is not { } start)
        {
            return;
        }

        var unclaimed = start with { Status = PlanStatus.Feasible, Cost = null, LowerBound = null };
        if (!(PlanChecker.Check(Instance, unclaimed).IsValid && Offer(Closest))
            && Problem.StandingOf(Closest.Trips, 0).Missing == 0)
        {
            Offer(Closest.Trips, EffortForStart);
        }
    }

    public void ProveByExhaustion()
    {
        ProveInfeasible("Every way to deal out and sequence the orders breaks a rule.");
        IsExhausted = true;
    }

    /// <summary>Adds to a solve without a plan the best draft that leaves orders out, once the checker has passed it.</summary>
    public void AddFallback(Draft draft)
    {
        var served = draft.Trips.SelectMany(trip => trip.Stops).Select(node => Instance.OrderAt(node).Id).ToHashSet();
        if (served.Count == 0 || DaySchedule.Of(Instance, draft.Trips, draft.Lines) is not { } routes)
        {
            return;
        }

        var plan = PlanOf(draft, routes);
        var verdict = PlanChecker.Check(Instance.WithOptionalOrders(skipCost: 0), plan);
        var cost = Problem.IsMakespan ? PlanChecker.Check(Instance, plan).Cost : verdict.Cost;
        lock (Gate)
        {
            Best = verdict.IsValid
                ? Best with { Fallback = plan with { Cost = cost, Seconds = Seconds } }
                : throw new InvalidOperationException($"The plan that leaves orders out cannot stand: {verdict.Faults[0]}");
        }
    }

    // Vehicles are numbered in the order in which they first leave.
    private Plan PlanOf(Draft draft, IReadOnlyList<Route> routes)
    {
        var leaving = routes.OrderBy(route => route.Departure).ToList();
        var numbers =
            leaving.Select(route => (route.VehicleType, route.Vehicle)).Distinct().GroupBy(vehicle => vehicle.VehicleType)
            .SelectMany(ofType => ofType.Select((vehicle, index) => (vehicle, index + 1))).ToDictionary();
        return Best with
        {
            Status = PlanStatus.Feasible,
            Reason = null,
            Fallback = null,
            LowerBound = null,
            Routes = leaving.ConvertAll(route => route with { Vehicle = numbers[(route.VehicleType, route.Vehicle)] }),
            Skipped = [.. Problem.LeftOutOf(draft.Trips).Select(node => Instance.OrderAt(node).Id)],
        };
    }
}
