using System.Diagnostics;
using Ipdsp.Solvers.Auto;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>
/// Plans a day again. It searches the rest of the day under every rule, and where that finds no plan, on lenient terms. Since it
/// also weighs how much changes, it proves nothing.
/// </summary>
internal sealed class Replanner
{
    // Of the earlier plan's cost for each order: what it must save to give an order another vehicle.
    private const double ReluctanceShare = 0.4;

    // Of the time: when the search under every rule gives up, and what the next leaves in case goods must be made again.
    private const double Patience = 0.4;
    private const double LenientShare = 0.6;

    // In mean legs. The usual heat would melt the earlier plan, and seldom find its way back.
    private const string Heat = "0.6";

    private readonly long began = Stopwatch.GetTimestamp();
    private readonly SolveOptions options;
    private readonly CancellationToken cancellation;
    private readonly Past past;
    private readonly KeptTrips kept;
    private readonly Terms terms;
    private readonly Dictionary<string, VehicleId?> earlier;
    private readonly Instance lenient;
    private Candidate? best;
    private TimeSpan limit;

    private Replanner(Instance day, SolveOptions options, CancellationToken cancellation)
    {
        (this.options, this.cancellation, past) = (options, cancellation, new(day, options));
        (kept, limit) = (new(past, options), options.TimeLimit);
        earlier = past.Planned.Trips.SelectMany(trip => trip.Stops, (trip, stop) => (stop.Order.Id, trip.Vehicle)).ToDictionary();
        var cost = (past.Earlier.Cost ?? PlanChecker.Check(day, past.Earlier).Cost)
            - day.Customers.IntersectBy(past.Earlier.Skipped, order => order.Id).Sum(order => order.SkipCost ?? 0);
        terms = new(cost is > 0 and <= Limits.Magnitude ? ReluctanceShare * cost / Math.Max(1, earlier.Count) : 0);
        var served = past.Earlier.Routes.SelectMany(route => route.Stops)
            .Where(stop => past.WasWhole && past.HasBegun(stop.Arrival))
            .Select(stop => stop.Id).ToHashSet();
        lenient = day.WithoutMargin().WithOptionalOrders(skipCost: 0)
            .WithOrders(order => served.Contains(order.Id) ? order with { Pin = null }
                : order with { LateCost = 0, MostLate = null, Pin = null })
            .WithVehicles(day.VehicleTypes.Select(type => type with
            {
                Shift = type.Shift is { From: var from } ? new(from) : null,
                MaxDuration = null,
                MaxDistance = null,
                Break = null,
            }));
    }

    private Instance Day => past.Day;

    private TimeSpan Left => limit - Stopwatch.GetElapsedTime(began);

    public static Plan Solve(IMethod method, Instance day, SolveOptions options, CancellationToken cancellation)
    {
        method.Require(day, options);
        return method is SearchMethod or AutoMethod ? new Replanner(day, options, cancellation).Run() : throw new InputException(
            $"Method \"{method.Name}\" does not model {RuleTable.Names(Rules.Precedent)}, nor kept trips. Use \"auto\" or "
                + "\"search\".");
    }

    private Plan Run()
    {
        var asItWas = Stamped(past.Earlier with { Now = past.StatedNow });
        if (options.Incidents.Count == 0 && DayContext.IsValid(Day, asItWas)
            && kept.Routes.All(route => past.Earlier.Routes.Any(old => KeptTrips.IsSame(old, route, _ => true))))
        {
            Keep(Judge(asItWas, attempt: null));
        }

        Search();
        if (!best!.IsWhole && options.Overtime > TimeSpan.Zero && !cancellation.IsCancellationRequested)
        {
            limit += options.Overtime;
            Search();
        }

        var plan = Stamped(best.Plan);
        return best.IsWhole ? plan : plan with
        {
            Status = PlanStatus.NoSolution,
            Reason = string.Join('\n', Shortfalls.Of(past, plan, kept)),
            Cost = null,
            Routes = [],
            Batches = [],
            Breaks = [],
            Skipped = [],
            Fallback = plan,
        };
    }

    private void Search()
    {
        if (Attempt(new(past, kept, terms), share: 1, Patience) || best?.IsWhole == true)
        {
            return;
        }

        // This is what a margin was kept for.
        var (eased, bare) = (terms.Lenient(Day), Day.MarginTaken == 0 ? past : new(Day.WithoutMargin(), options));
        var rest = new RestOfDay(bare, kept, eased);
        _ = Attempt(rest, rest.WithGoods.Any() ? LenientShare : 1, patience: 1) || Offer(rest, null);
        if (rest.WithGoods.Intersect(best!.Plan.Skipped).ToHashSet() is { Count: > 0 } unused && !options.KeepsOnly)
        {
            Attempt(new(bare, kept, eased with { MadeAgain = unused }), share: 1, patience: 1);
        }
    }

    private bool Attempt(RestOfDay rest, double share, double patience)
    {
        if (rest.Instance is null)
        {
            return Offer(rest, null);
        }

        var others = past.Earlier.Routes.Select(
            route => route with { Stops = [.. route.Stops.Where(stop => !kept.Has(stop.Id))] });
        var own = options with
        {
            Start = rest.Start(others.Concat(kept.Routes)),
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, (long)((options.Iterations is null ? share : 1) * Left.Ticks))),
            Parameters = options.Parameters.UnionBy([new("startTemperature", Heat)], given => given.Key).ToDictionary(),
            Patience = patience,
            Progress = plan => _ = plan.Cost is not null && Offer(rest, plan),
        };
        return new SearchMethod().Solve(rest.Instance, own, cancellation).Cost is not null;
    }

    // Each plan of one attempt is better than its last, by a price that knows more of what changes than this does.
    private bool Offer(RestOfDay rest, Plan? plan)
    {
        var next = Judge(Stamped(rest.Join(plan)), rest);
        var isBetter = best is null || next.IsWhole != best.IsWhole ? best is null || next.IsWhole
            : next.LeftOut != best.LeftOut ? next.LeftOut < best.LeftOut
            : (best.Attempt == rest && rest.Instance?.Objective == Objective.Cost)
                || next.Lateness < best.Lateness - Tolerance.Of(best.Lateness)
                || (next.IsWhole && next.Price < best.Price - Tolerance.Of(best.Price));
        if (isBetter)
        {
            Keep(next);
        }

        return true;
    }

    private void Keep(Candidate next)
    {
        best = next;
        if (next.IsWhole)
        {
            options.Progress?.Invoke(next.Plan);
        }
    }

    private Candidate Judge(Plan plan, RestOfDay? attempt)
    {
        var verdict = PlanChecker.Check(Day, plan with { Cost = null });
        if (!verdict.IsValid && PlanChecker.Check(lenient, plan with { Cost = null, Breaks = [] }).Faults is [var fault, ..])
        {
            throw past.Contradiction($"What has begun breaks a rule. {fault}");
        }

        var moved = plan.Routes.Sum(route => route.Stops.Count(stop =>
            earlier.TryGetValue(stop.Id, out var vehicle)
                && vehicle != Day.InFleet(new(route.VehicleType, route.Vehicle!.Value))));
        var leftOut = Day.Customers.IntersectBy(plan.Skipped, order => order.Id).Count(order => order.SkipCost is null);
        return new(plan with { Cost = verdict.Cost }, verdict.IsValid, leftOut,
            verdict.Cost + (terms.Reluctance * moved), attempt)
        {
            Lateness = verdict.IsValid ? 0 : new PlannedDay(Day, plan).Trips.SelectMany(trip => trip.Stops)
                .Sum(stop => Math.Max(0, stop.Delivery.Arrival - stop.Order.LatestHandover)),
        };
    }

    private Plan Stamped(Plan plan) => plan with
    {
        Instance = Day.Name,
        Method = options.Method,
        Seed = options.Seed,
        Status = PlanStatus.Feasible,
        Reason = null,
        LowerBound = null,
        UsualCost = null,
        Demands = null,
        Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds,
    };

    /// <summary>A plan of the whole day, which <c>IsWhole</c> if it keeps every rule.</summary>
    private sealed record Candidate(Plan Plan, bool IsWhole, int LeftOut, double Price, RestOfDay? Attempt)
    {
        /// <summary>In all, past the latest that the handovers may be.</summary>
        public double Lateness { get; init; }
    }
}
