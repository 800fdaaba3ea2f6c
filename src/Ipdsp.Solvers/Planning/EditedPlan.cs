using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Ipdsp.Core.Formats;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>Gives new times to a plan whose stops a planner has moved. They stay as near to the old ones as they can.</summary>
[Experimental(Unstable.Id)]
public static partial class EditedPlan
{
    // Counted, so that an edit gets the same times on every machine.
    private const int Iterations = 30_000;

    /// <summary>A plan as a file gives it, with new times if it was edited, and what the checker makes of it.</summary>
    public static (Plan Plan, Verdict Verdict) Check(Instance day, GivenPlan given, CancellationToken cancellation)
    {
        if (given is { Plan: { Cost: null, Fallback: { } fallback } })
        {
            return (fallback, PlanChecker.Check(day, fallback));
        }

        var verdict = given.Check();
        verdict = given.Unedited is null ? verdict
            : verdict with { Faults = [.. verdict.Faults.Select(fault => Named(fault, day, given.Plan))] };
        if (given.Unedited is not { } unedited || (verdict.Faults.Count > 0 && unedited.Now is null))
        {
            return (given.Plan, verdict);
        }

        var (timed, obstacle) = Retime(day, given.Plan.Routes, unedited, now: null, cancellation);
        return (timed?.Fallback ?? timed) is { } shown ? (shown, PlanChecker.Check(day, shown))
            : unedited.Now is null || verdict.Faults.Count > 0 ? (given.Plan, verdict)
            : (given.Plan, obstacle!);
    }

    /// <summary>The plan with those times, or else what stands in their way. Other orders are left out.</summary>
    /// <param name="day">The instance.</param>
    /// <param name="routes">As they are now.</param>
    /// <param name="unedited">The plan as it was written.</param>
    /// <param name="now">What has begun by then must be as it was.</param>
    /// <param name="cancellation">Ends the search for the times.</param>
    internal static (Plan? Timed, Verdict? Obstacle) Retime(
        Instance day, IReadOnlyList<Route> routes, Plan unedited, double? now, CancellationToken cancellation)
    {
        var options = new SolveOptions
        {
            Start = unedited,
            Now = now,
            Keep = routes,
            KeepsOnly = true,
            Iterations = Iterations,
            TimeLimit = TimeSpan.FromMinutes(5),
        };
        try
        {
            var plan = Replanner.Solve(new SearchMethod(), day, options, cancellation);
            // Once the day is under way, a plan may be late whatever the edit.
            var served = routes.SelectMany(route => route.Stops, (_, stop) => stop.Id);
            return plan.Cost is not null || (plan.Now is not null && !plan.Fallback!.Skipped.Intersect(served).Any())
                ? (plan, null)
                : (null, new(double.NaN, []) { Undecided = $"No times were found that keep every rule. {plan.Reason}" });
        }
        catch (InputException fault)
        {
            return (null, new(double.NaN, [fault.Message]));
        }
    }

    // A workbook does not number its routes.
    private static string Named(string fault, Instance day, Plan plan) => RouteNumber().Replace(fault, match =>
        int.TryParse(match.Groups[1].ValueSpan, out var number)
            && plan.Routes.ElementAtOrDefault(number - 1) is { Vehicle: { } own } route
            ? $"{match.Value} ({Names.Of(day, new(route.VehicleType, own))}, trip "
                + $"{plan.Routes.Take(number).Count(other => (other.VehicleType, other.Vehicle) == (route.VehicleType, own))})"
            : match.Value);

    [GeneratedRegex("^Route ([0-9]+)")]
    private static partial Regex RouteNumber();
}
