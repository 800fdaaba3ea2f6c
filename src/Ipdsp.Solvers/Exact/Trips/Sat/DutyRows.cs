using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Roads;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The part of <see cref="PlainModel"/> that joins trips into duties in time, with their breaks and their pay; and that for
/// several windows and for lateness.
/// </summary>
internal sealed class DutyRows
{
    private readonly CpModel model;
    private readonly DayProblem problem;
    private readonly PlainRoutes routes;
    private readonly TimeModel times;
    private readonly ScheduleRows rows;
    private readonly Dictionary<int, BoolVar[]> isInWindow = [];

    // By the last stop of a trip: its return, after any break on the way.
    private readonly IntVar[] backs;

    // By order: whether the break has been taken by its handover, by its trip's loading and by its trip's return; when it starts;
    // and whether the duty does without one by starting late.
    private readonly BoolVar[] byHandover, byLoading, byReturn, startsLate;
    private readonly IntVar[] breaks;

    public DutyRows(CpModel model, DayProblem problem, PlainRoutes routes, TimeModel times, ScheduleRows rows)
    {
        (this.model, this.problem, this.routes, this.times, this.rows) = (model, problem, routes, times, rows);
        var rests = problem.Uses(Rules.Break);
        BoolVar[] Flags(Func<Func<IntVar>, IntVar[]> per) => rests ? [.. per(() => model.NewBoolVar("")).Cast<BoolVar>()] : [];
        (byLoading, byReturn, startsLate) = (Flags(routes.PerTrip), Flags(routes.PerTrip), Flags(routes.PerDuty));
        byHandover = Array.ConvertAll(byLoading, _ => model.NewBoolVar(""));
        (breaks, backs) = (rests ? routes.PerDuty(times.NewTime) : [], Array.ConvertAll(byLoading, _ => times.NewTime()));
        routes.Legs.FindAll(leg => leg.Type.Break is not null).ForEach(AddBreakOn);
        routes.Reloads.ForEach(AddReload);
        foreach (var type in problem.Types.Where(type => type.Break is not null || (type.DutyCost > 0 && !problem.IsMakespan)))
        {
            AddEnds(type);
        }

        foreach (var order in problem.AllOrders)
        {
            AddWindows(order, problem.Instance.OrderAt(order).Windows);
            AddLateness(order);
        }
    }

    /// <summary>Lengths of time, each with what a unit of it costs.</summary>
    public List<(IntVar Length, double Cost)> Costs { get; } = [];

    /// <summary>All that it decides but the times.</summary>
    public IEnumerable<IntVar> Decisions(IEnumerable<DraftTrip> trips) => trips.SelectMany(trip => trip.Stops.SelectMany(order =>
        isInWindow.GetValueOrDefault(order, []).Concat(
            problem.Types[trip.Type].Break is null ? [] : [byHandover[order], byReturn[order], startsLate[order]])));

    public TimingChoices ChoicesOf(List<DraftTrip> trips, IReadOnlyList<long> values)
    {
        bool Holds(BoolVar flag) => values[flag.Index] != 0;
        int BreakOf(IEnumerable<DraftTrip> duty) =>
            duty.SelectMany(trip => trip.Stops.Select(order => byHandover[order]).Append(byReturn[trip.Stops[0]])).ToList()
                .FindIndex(Holds) is >= 0 and var leg ? leg
            : Holds(startsLate[duty.First().Stops[0]]) ? TimingChoices.StartsLate : TimingChoices.EndsFirst;
        return new(
            isInWindow.ToDictionary(order => order.Key, order => Array.FindIndex(order.Value, Holds)),
            trips.Where(trip => problem.Types[trip.Type].Break is not null).GroupBy(trip => (trip.Type, trip.Vehicle))
                .ToDictionary(duty => duty.First().Stops[0], BreakOf));
    }

    private LinearExpr Back(VehicleType type, int last) =>
        type.Break is null ? rows.Arrival(type, last, type.Plant) : backs[last];

    private void AddReload(Leg reload)
    {
        var (type, last, first, isUsed) = reload;
        rows.Require(isUsed, [rows.Starts[first] >= Back(type, last), rows.DutyStarts[first] == rows.DutyStarts[last]]);
        rows.Require(isUsed, type.Break is null ? [] : [byLoading[first] == byReturn[last]]);
    }

    // The break lies on the one leg at whose end it has been taken, and at whose beginning it has not.
    private void AddBreakOn(Leg leg)
    {
        var (rule, order) = (leg.Type.Break!, leg.IsLast ? leg.From : leg.To);
        var (before, after) =
            (leg.IsFirst ? byLoading[leg.To] : byHandover[leg.From], leg.IsLast ? byReturn[order] : byHandover[order]);
        var (ends, arrival) = (leg.IsLast ? backs[order] : rows.Handover(order), rows.Arrival(leg.Type, leg.From, leg.To));
        rows.Require(leg.IsUsed,
            [after >= before, .. leg.IsLast ? rows.RulesOfReturn(leg.Type, order, ends).Append(ends >= arrival) : []]);
        BoundedLinearExpression[] resting =
        [
            breaks[order] >= rows.Beginning(leg.From, leg.To) + times.AtLeast(problem.Service[leg.From]),
            ends >= breaks[order] + times.AtLeast(rule.Duration),
            ends >= arrival + times.AtLeast(rule.Duration),
            breaks[order] >= times.AtLeast(rule.Window?.From ?? 0),
            rule.Window is { Until: var closes } ? breaks[order] <= times.By(Loosen(closes))
                : breaks[order] - rows.DutyStarts[order] <= times.Within(Loosen(rule.After!.Value)),
        ];
        Array.ForEach(resting, row => model.Add(row).OnlyEnforceIf([leg.IsUsed, before.Not(), after]));
    }

    private void AddEnds(VehicleType type)
    {
        var (legs, lengths) = (routes.Legs.FindAll(leg => leg.Type.Index == type.Index), new List<IntVar>());
        foreach (var (_, last, _, goesHome) in legs.Where(leg => leg.IsLast))
        {
            var (ends, reloads) =
                (model.NewBoolVar(""), routes.Reloads.Where(leg => leg.Type.Index == type.Index && leg.From == last));
            model.Add(ends + LinearExpr.Sum(reloads.Select(leg => leg.IsUsed)) == goesHome);
            lengths.Add(times.NewTime());
            model.Add(lengths[^1] >= Back(type, last) - rows.DutyStarts[last] - times.Error).OnlyEnforceIf(ends);
            model.Add(lengths[^1] == 0).OnlyEnforceIf(ends.Not());
            if (type.Break is { } rule)
            {
                AddDue(rule, last, ends);
            }
        }

        foreach (var first in type.Break is null ? [] : problem.AllOrders)
        {
            model.AddImplication(routes.OpensDuty[first][type.Index], byLoading[first].Not());
        }

        // The times imply this, but it bounds the cost long before they are known.
        model.Add(LinearExpr.Sum(lengths) >= LinearExpr.WeightedSum(
            legs.Select(leg => leg.IsUsed),
            legs.Select(leg => Math.Max(0, times.AtLeast(problem.Busy(type, leg.From, leg.To)) - (3 * times.Error)))));
        Costs.AddRange(problem.IsMakespan ? [] : lengths.Select(length => (length, type.DutyCost / times.Scale.Factor)));
    }

    private void AddDue(BreakRule rule, int last, BoolVar ends)
    {
        var (back, start, isTaken) = (backs[last], rows.DutyStarts[last], byReturn[last]);
        if (rule.Window is var (opens, closes))
        {
            model.Add(start >= times.AtLeast(opens)).OnlyEnforceIf([ends, startsLate[last]]);
            model.Add(back <= times.By(Loosen(closes))).OnlyEnforceIf([ends, isTaken.Not(), startsLate[last].Not()]);
            return;
        }

        model.AddImplication(ends, startsLate[last].Not());
        model.Add(back - start <= times.Within(Loosen(rule.After!.Value))).OnlyEnforceIf([ends, isTaken.Not()]);
        model.Add(back - breaks[last] <= times.Within(Loosen(rule.After.Value) + rule.Duration)).OnlyEnforceIf([ends, isTaken]);
    }

    // The end of the last window is among the order's own rules, since it may be late.
    private void AddWindows(int order, IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count > 1)
        {
            model.AddExactlyOne([.. isInWindow[order] = [.. windows.Select(_ => model.NewBoolVar(""))], routes.IsSkipped[order]]);
            foreach (var (index, (opens, closes)) in windows.Index())
            {
                var by = times.By(index + 1 < windows.Count ? Loosen(closes) : double.PositiveInfinity);
                rows.Require(
                    isInWindow[order][index], [rows.Handover(order) >= times.AtLeast(opens), rows.Handover(order) <= by]);
            }
        }
    }

    private void AddLateness(int order)
    {
        if (!problem.IsMakespan && problem.Lateness is [_, ..] all
            && all[order] is ( < double.PositiveInfinity and var due, > 0 and var rate))
        {
            Costs.Add((times.NewTime(), rate / times.Scale.Factor));
            model.Add(Costs[^1].Length >= rows.Handover(order) - times.Within(due)).OnlyEnforceIf(routes.IsServed(order));
        }
    }
}
