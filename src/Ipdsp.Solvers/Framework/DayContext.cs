using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>
/// A solve of a working day: its problem, and the best draft so far. It adds the clock times to what methods offer.
/// </summary>
internal sealed class DayContext : MethodContext
{
    // Steps of search for the lines of an earlier plan whose own times no longer hold. They delay the first plan.
    private const long EffortForStart = 2_000;

    // What a search without a plan leaves for advice. A plan is worth more than any.
    private const double AdviceShare = 0.1;
    private const double MostSecondsForAdvice = 30;

    public DayContext(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
        : base(instance, method, options, cancellation)
    {
        Problem = new DayProblem(instance);
        Closest = options.Start is { } start ? Problem.DraftOf(start.Fallback ?? start) : Draft.Empty;
    }

    public DayProblem Problem { get; }

    /// <summary>Null until a draft has served every order that must be.</summary>
    public Draft? BestDraft => Score.Missing == 0 ? Closest : null;

    /// <summary>
    /// The best draft offered, whole or not. Before any, it is the user's earlier plan, which may break any rule.
    /// </summary>
    public Draft Closest { get; private set; }

    /// <summary>That of the best draft offered.</summary>
    public Score Score { get; private set; } = Score.None;

    public override double BestCost => Score.Missing == 0 ? Score.Cost : double.PositiveInfinity;

    /// <summary>What a search without a plan is to leave of the time limit.</summary>
    public double SecondsForAdvice =>
        Options.IsAdvised ? Math.Min(MostSecondsForAdvice, AdviceShare * Options.TimeLimit.TotalSeconds) : 0;

    /// <summary>Whether a plan's routes keep the rules of a day, whatever the plan says of its cost.</summary>
    public static bool IsValid(Instance day, Plan plan) =>
        PlanChecker.Check(day, plan with { Status = PlanStatus.Feasible, Cost = null, LowerBound = null }).IsValid;

    /// <summary>Keeps the draft if it has a schedule and is the best yet, and says whether it was.</summary>
    /// <exception cref="InvalidOperationException">It breaks a rule that is not about time: the method is at fault.</exception>
    public bool Offer(Draft draft)
    {
        var score = Problem.ScoreOf(draft);
        if (!score.Beats(Score) || !Problem.Attachments.IsLoyal(draft.Trips, Problem.Types)
            || draft.Timed(Instance) is not { } timed)
        {
            return false;
        }

        score = score with { Cost = Problem.IsMakespan ? timed.Makespan : score.Cost + timed.TimeCost };
        lock (Gate)
        {
            if (!score.Beats(Score))
            {
                return false;
            }

            (Closest, Score) = (draft, score);
            if (score.Missing == 0)
            {
                // The rest of a day is checked once it is joined with the past.
                var plan = PlanOf(draft, timed) with { Cost = score.Cost };
                if (Instance.Precedent is null)
                {
                    RequireValid(plan);
                }

                Publish(plan);
            }

            return true;
        }
    }

    /// <summary>Offers the trips, if the fleet can make them and a way is found to make their orders.</summary>
    public bool Offer(IReadOnlyList<DraftTrip> trips, long effort) => Problem.FitsTheFleet(trips) && (Instance.HasProducts
        ? Offer(new Draft(trips, []) { Batches = BatchSchedule.FillFor(Instance, trips) })
        : Draft.Of(trips, DaySchedule.Sequence(Instance, trips, effort)) is { } draft && Offer(draft));

    public override string? Screen() => DayScreen.Reason(Problem);

    public override void Run(IMethod method) => ((IDayMethod)method).Solve(this);

    public override void OfferStart()
    {
        bool Holds(Plan plan) => Instance.Precedent is null ? IsValid(Instance, plan)
            : Problem.FitsTheFleet(Closest.Trips) && Problem.Batches.Supplies(Closest, Problem.Types);
        if (Options.Start is { } start && !(Holds(start) && Offer(Closest)) && Problem.ScoreOf(Closest.Trips).Missing == 0)
        {
            Offer(Closest.Trips, EffortForStart);
        }
    }

    public void ProveInfeasibleBySearch() => ProveInfeasible("Every way to deal out and sequence the orders breaks a rule.");

    /// <summary>Adds to a solve without a plan the best draft that leaves orders out, once the checker has passed it.</summary>
    public void AddFallback(Draft draft)
    {
        if (draft.Trips.Count == 0 || draft.Timed(Instance) is not { } timed)
        {
            return;
        }

        var plan = PlanOf(draft, timed);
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
    private Plan PlanOf(Draft draft, TimedDay timed)
    {
        var leaving = timed.Routes.OrderBy(route => route.Departure).ToList();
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
            Batches = timed.Batches,
            Breaks = [.. timed.Breaks.Select(taken => taken with { Vehicle = numbers[(taken.VehicleType, taken.Vehicle)] })],
            Skipped = [.. Problem.LeftOutOf(draft.Trips).Select(node => Instance.OrderAt(node).Id)],
        };
    }
}
