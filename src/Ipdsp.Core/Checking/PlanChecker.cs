using Ipdsp.Core.Checking;

namespace Ipdsp.Core;

/// <summary>
/// Replays a plan's own clock times, lines and vehicles. It shares no logic with the solvers and does not assume Theorem 1:
/// any production sequence passes if each line makes one order at a time and every order arrives fresh.
/// </summary>
public sealed class PlanChecker
{
    private const Rules CostsTurnOnTimes = Rules.Products | Rules.Makespan | Rules.DutyCost | Rules.LateCost;

    private readonly Instance instance;
    private readonly Findings faults;

    private PlanChecker(Instance instance, bool judgesTimes) =>
        (this.instance, faults) = (instance, new Findings(instance, judgesTimes));

    /// <summary>Checks every rule of the problem, and every figure that the plan states.</summary>
    public static Verdict Check(Instance instance, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(plan);
        return new PlanChecker(instance, judgesTimes: true).Replay(plan);
    }

    /// <summary>Checks all that does not depend on the plan's times and lines.</summary>
    internal static Verdict CheckWithoutTimes(Instance instance, Plan plan) =>
        new PlanChecker(instance, judgesTimes: false).Replay(plan);

    private Verdict Replay(Plan plan)
    {
        if (plan.Routes.Count + plan.Skipped.Count == 0)
        {
            return new Verdict(0, ["The plan has no routes, so no customer is served."]);
        }

        var day = new PlannedDay(instance, plan);
        var replays = day.Trips.Select(trip => new TripReplay(trip, faults)).ToList();
        var trips = replays.FindAll(replay => replay.Trip.Stops.Count > 0);
        var making = 0.0;
        if (faults.JudgesTimes)
        {
            CheckHorizon(trips, plan.Batches.Count);
            making = LineReplay.Check(day, faults);
            new BatchReplay(plan, day, faults).Check();
            DowntimeReplay.Check(plan, day, faults);
        }

        var skipping = CheckVisits(day, plan.Skipped);
        var duties = new DutyReplay(replays, faults, plan.Downtimes);
        var fixedCosts = duties.Check(day.Duties);
        faults.AddRange(day.StrayBreaks.Select(stray =>
            $"Vehicle {stray.Vehicle}{(stray.VehicleType is { } type ? $" of type \"{type}\"" : "")} has a break at "
            + $"{faults.Notation.Moment(stray.Start)}, but it makes no trip, has no break to take, or has another."));

        // Added last, a huge fixed cost takes no decimals from the travel.
        var cost = !faults.JudgesTimes && (instance.Rules & CostsTurnOnTimes) != Rules.None ? default(double?)
            : instance.Objective == Objective.Makespan ? trips.Select(trip => trip.Back).DefaultIfEmpty().Max()
            : fixedCosts + (skipping + making + duties.DutyCosts
                + trips.Sum(trip => trip.TravelCost + trip.LateCost + trip.ChangeCost));
        if (cost is { } known)
        {
            CheckTotals(plan, known);
        }

        return new Verdict(cost ?? double.NaN, faults.Faults);
    }

    private void CheckHorizon(List<TripReplay> trips, int batches)
    {
        var needed = trips.Select(trip => trip.LastOpening).DefaultIfEmpty().Max() + trips.Sum(trip => trip.Work)
            + instance.Production.Lines.Max(line => line.Shift?.From ?? 0)
            + (batches * instance.Production.Changeovers.Select(change => change.Time).DefaultIfEmpty().Max());
        faults.AddRange(trips.Where(trip => trip.Back > (2 * needed) + Clock.LongestIdle).Select(trip =>
            $"Route {trip.Trip.Number} is back at {faults.Notation.Moment(trip.Back)}, " +
            "so needlessly late that its times cannot be checked."));
    }

    /// <returns>The cost of the skipped orders.</returns>
    private double CheckVisits(PlannedDay day, IReadOnlyList<string> skipped)
    {
        var visits = day.Trips.SelectMany(trip => trip.Stops).CountBy(stop => stop.Order.Id).ToDictionary();
        var skips = skipped.CountBy(id => id).ToDictionary();
        faults.AddRange(skips.Keys.Except(instance.Customers.Select(order => order.Id))
            .Select(id => $"The plan skips \"{id}\", who is not a customer of this instance."));
        foreach (var order in instance.Customers)
        {
            var fault = (visits.GetValueOrDefault(order.Id), skips.GetValueOrDefault(order.Id)) switch
            {
                (1, 0) => null,
                (0, 0) => order.SkipCost is null ? "is not visited" : "is neither visited nor listed as skipped",
                (0, 1) => order.SkipCost is null ? "is skipped, but has no skip cost and must be served" : null,
                (0, var times) => $"is skipped {times} times",
                (var times, 0) => $"is visited {times} times",
                _ => "is both visited and skipped",
            };
            if (fault is not null)
            {
                faults.Add($"\"{order.Id}\" {fault}.");
            }
        }

        return instance.Customers.Where(order => skips.ContainsKey(order.Id)).Sum(order => order.SkipCost ?? 0);
    }

    private void CheckTotals(Plan plan, double cost)
    {
        // Times that were rounded for printing move a cost that is paid by time.
        var rates = instance.Objective == Objective.Makespan ? 0
            : (plan.Routes.Count * instance.VehicleTypes.Max(type => type.DutyCost))
                + instance.Customers.Sum(order => order.LateCost ?? 0);
        var rounding = (Clock.Printing * (1 + rates)) + (1e-13 * cost);
        if (plan.Cost is { } stated && !(Math.Abs(stated - cost) <= rounding))
        {
            var (said, found) = faults.Notation.Costs(stated, cost);
            faults.Add($"The plan is said to cost {said}, but costs {found}.");
        }

        if (plan.LowerBound is { } bound && !(bound <= cost + rounding))
        {
            var (said, found) = faults.Notation.Costs(bound, cost);
            faults.Add($"The lower bound {said} is above the plan's own cost, {found}.");
        }

        // Solvers stop a little short of the cost. That passes while two decimals do not show it.
        if (plan.Status == PlanStatus.Optimal && !(cost - plan.LowerBound <= rounding + Math.Min(1e-6 * cost, 0.005)))
        {
            faults.Add("The plan is said to be optimal, but has no lower bound that meets its cost.");
        }
    }
}
