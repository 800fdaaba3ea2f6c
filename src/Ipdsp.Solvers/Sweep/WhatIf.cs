using System.Diagnostics.CodeAnalysis;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>The best plan found at one value.</summary>
/// <param name="Value">Of what is varied.</param>
/// <param name="Cost">Null unless all are served that have to be.</param>
/// <param name="Vehicles">Null without a plan.</param>
/// <param name="LeftOut">How many that had to be served are not.</param>
/// <param name="Skipped">How many others are not.</param>
/// <param name="Status">That of serving all that have to be.</param>
[Experimental(Unstable.Id)]
public sealed record WhatIfPoint(double Value, double? Cost, int? Vehicles, int LeftOut, int Skipped, PlanStatus Status);

/// <summary>What a day would cost if one thing about it were otherwise.</summary>
/// <param name="Day">As it is.</param>
/// <param name="Variation">What is varied.</param>
/// <param name="Points">By rising value.</param>
[Experimental(Unstable.Id)]
public sealed record WhatIfResult(Instance Day, Variation Variation, IReadOnlyList<WhatIfPoint> Points);

/// <summary>
/// Solves a day at several values of one thing. Each value gets the best plan that the checker passes there, at whichever value
/// it was found. So more of a resource is never dearer.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class WhatIf(Instance day, Variation variation, SolveOptions options, CancellationToken cancellation)
{
    private readonly IMethod method = MethodDescription.Named(options.Method).IsSequential
        ? throw new InputException($"A sweep starts each solve from an earlier plan, which \"{options.Method}\" cannot.")
        : Catalogue.Require(options.Method);

    private readonly List<(Instance Day, Plan Plan)> found = [];

    /// <param name="count">How many values to try, beside today's.</param>
    /// <param name="from">As it was typed; null for the default.</param>
    /// <param name="to">The same.</param>
    /// <param name="report">Is told of each value as it is solved.</param>
    public WhatIfResult Run(int count, string? from, string? to, Action<WhatIfPoint> report)
    {
        double? Typed(string option, string? text) => text is null ? null : variation.Parse(option, text);
        var (first, last) = (Typed("--from", from), Typed("--to", to));
        if (first > last)
        {
            throw new InputException("--from must not be above --to.");
        }

        // Today's comes first, since it may set the range, and its plan is a good start for the others.
        var own = Free(variation.Today is { } today ? variation.At(today) : day);
        method.Require(own, options);
        var solved = new Dictionary<double, (Instance? Day, Plan? Whole)>();
        var current = Solve(own);
        var range = variation.Range(BestFor(own)?.Plan ?? current);
        var values = Steps(first ?? Math.Min(range.From, last ?? range.From),
            last ?? Math.Max(range.To, first ?? range.To), count);
        List<double> easing = [.. variation.IsBurden ? values.OrderDescending() : values.Order()];
        foreach (var value in easing)
        {
            if (value == variation.Today || !cancellation.IsCancellationRequested)
            {
                var other = value == variation.Today ? own : DayAt(value);
                solved[value] = (other, other == own ? current : other is null ? null : Solve(other));
                report(PointAt(value, other, solved[value].Whole));
            }
        }

        // Today's was solved from nothing. And a plan for more demand is no plan for less, but is a good start.
        foreach (var (harder, value) in easing.Zip(easing.Skip(1)).TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            if (solved[value] is ({ } other, { Status: not PlanStatus.Optimal }) && solved[harder].Day is { } before
                && BestFor(before) is var (plan, leftOut, cost)
                && (value == variation.Today
                    || (BestFor(other) is var (_, ownLeftOut, ownCost) && (leftOut, cost).CompareTo((ownLeftOut, ownCost)) < 0)))
            {
                solved[value] = (other, Solve(other, value == variation.Today && BestFor(other)?.Cost <= cost ? null
                    : Renumbered(plan, before, other)));
            }
        }

        return new(day, variation,
            [.. solved.OrderBy(each => each.Key).Select(each => PointAt(each.Key, each.Value.Day, each.Value.Whole))]);
    }

    // A wish to keep the usual rounds would hide what a change is worth.
    private static Instance Free(Instance day) => day.WithChangeCost(day.ChangeCost, share: 0);

    // Plans count the lines through all kinds, so with more of one kind the later ones have other numbers.
    private static Plan Renumbered(Plan plan, Instance from, Instance to)
    {
        int Line(int old) => from.Production.Lines[old - 1].Name is var kind
            && from.Production.Lines.Take(old).Count(line => line.Name == kind) is var rank
            ? to.Production.Lines.Index().Where(line => line.Item.Name == kind).Select(line => line.Index + 1)
                .Skip(rank - 1).FirstOrDefault(to.Lines + 1)
            : old;
        var made = from.Customers.Where(order => order.ProcessingTime > 0).Select(order => order.Id).ToHashSet();
        return from.Lines == to.Lines ? plan : plan with
        {
            Batches = [.. plan.Batches.Select(batch => batch with { Line = Line(batch.Line) })],
            Routes = [.. plan.Routes.Select(route => route with
            {
                Stops = [.. route.Stops.Select(
                    stop => made.Contains(stop.Id) ? stop with { Line = Line(stop.Line ?? 1) } : stop)],
            })],
        };
    }

    private HashSet<double> Steps(double first, double last, int count) =>
    [
        .. ShelfLifeSweep.Steps(first, last, count).Select(value => Math.Round(value, variation.IsWhole ? 0 : 6))
            .Where(value => !(Math.Abs(value - variation.Today ?? 1) < 1e-6)),
        .. new[] { variation.Today }.OfType<double>(),
    ];

    private Instance? DayAt(double value)
    {
        try
        {
            return Free(variation.At(value));
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Returns what came of serving all.
    private Plan Solve(Instance other, Plan? start = null)
    {
        start ??= BestFor(other)?.Plan ?? (found is [.., var last] ? Renumbered(last.Plan, last.Day, other) : null);
        var whole = method.Solve(other, options with { Start = start }, cancellation);
        var plan = whole.Cost is not null ? whole
            : new SearchMethod().Solve(
                new DayProblem(other).WithOptionalOrders(),
                options with { Start = start, Parameters = new Dictionary<string, string>() }, cancellation);
        found.AddRange(plan.Cost is null ? [] : [(other, plan)]);
        return whole;
    }

    private (Plan Plan, int LeftOut, double Cost)? BestFor(Instance other)
    {
        var optional = other.WithOptionalOrders(skipCost: 0);
        var required = other.Customers.Where(order => order.SkipCost is null).Select(order => order.Id).ToHashSet();
        return (
            from each in found
            let plan = Renumbered(each.Plan, each.Day, other) with
            {
                Status = PlanStatus.Feasible,
                Cost = null,
                LowerBound = null
            }
            let leftOut = plan.Skipped.Count(required.Contains)
            let verdict = PlanChecker.Check(leftOut > 0 ? optional : other, plan)
            where verdict.IsValid
            orderby leftOut, verdict.Cost
            select ((Plan, int, double)?)(plan, leftOut, verdict.Cost)).FirstOrDefault();
    }

    private WhatIfPoint PointAt(double value, Instance? other, Plan? whole)
    {
        var failure = whole?.Status is null or PlanStatus.Infeasible ? PlanStatus.Infeasible : PlanStatus.NoSolution;
        return (other is null ? null : BestFor(other)) is not var (plan, leftOut, cost)
            ? new(value, null, null, day.Customers.Count(order => order.SkipCost is null), 0, failure)
            : new(
                value, leftOut > 0 ? null : cost - (day.Objective == Objective.Makespan ? variation.Offset : 0),
                plan.CountVehicles(),
                leftOut, plan.Skipped.Count - leftOut,
                leftOut > 0 ? failure : whole!.Status == PlanStatus.Optimal ? PlanStatus.Optimal : PlanStatus.Feasible);
    }
}
