using System.Diagnostics;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>
/// The least value of one limit that makes an instance feasible, the other limits staying as they are. The judge is
/// <c>exact</c>, or without OR-Tools <c>search</c>, which proves nothing. Null means that no value would do.
/// </summary>
internal static class Remedies
{
    public static Threshold? LeastShelfLife(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        var floor = new Problem(instance).Freshness.LeastShelfLife;
        double OldestDelivery(Plan plan) => plan.Routes.SelectMany(route => route.Stops).Max(stop => stop.Age);

        return Least(new Limit(floor, instance.WithShelfLife, OldestDelivery, IsWhole: false), time, cancellation);
    }

    public static Threshold? LeastCapacity(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        var demands =
            instance.Customers.ToDictionary(customer => customer.Id, customer => customer.Demand[0], StringComparer.Ordinal);
        var floor = Math.Max(demands.Values.Max(), demands.Values.Sum() / (instance.VehicleTypes[0].Count ?? demands.Count));
        Instance With(double? capacity) =>
            instance.WithVehicles(instance.VehicleTypes[0] with { Capacity = capacity ?? Limits.Magnitude });
        double FullestLoad(Plan plan) => plan.Routes.Max(route => route.Stops.Sum(stop => demands[stop.Id]));

        return Least(new Limit(floor, With, FullestLoad, IsWhole: false), time, cancellation);
    }

    public static Threshold? LeastFleet(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        var floor = new VehicleBound(new Problem(instance)).VehiclesForAll;
        Instance With(double? count) => instance.WithVehicles(instance.VehicleTypes[0] with { Count = (int?)count });

        return Least(new Limit(floor, With, plan => plan.Routes.Count, IsWhole: true), time, cancellation);
    }

    /// <summary>The trips for each vehicle that do the work of a larger fleet, and the cost of a plan with them.</summary>
    public static (int Trips, double Cost)? TripsInPlaceOf(
        Plan largerFleet, Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        // With no due dates, one vehicle can make in turn whatever trips several could.
        var (count, routes) = (instance.VehicleTypes[0].Count!.Value, largerFleet.Routes);
        var trips = (routes.Count + count - 1) / count;
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, time.Ticks)),
            Iterations = 2_000,
            Start = largerFleet with { Routes = [.. routes.Select((route, index) => route with { Vehicle = index % count })] },
        };
        var day = instance.WithVehicles(instance.VehicleTypes[0] with { Trips = trips });
        var plan = Solver.Solve(day, new SearchMethod(), options, cancellation);
        return plan.Cost is { } cost ? (plan.Routes.CountBy(route => route.Vehicle ?? 0).Max(duty => duty.Value), cost) : null;
    }

    private static Threshold? Least(Limit limit, TimeSpan time, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        bool HasTime() => clock.Elapsed < time && !cancellation.IsCancellationRequested;
        Plan Try(double? value) =>
            Judge(limit.With(value > Limits.Magnitude ? null : value), (time - clock.Elapsed) / 3, cancellation);

        var unlimited = Try(null);
        if (unlimited.Cost is null)
        {
            return unlimited.Status == PlanStatus.Infeasible ? null : new Threshold(limit.Floor, null, IsExact: false);
        }

        var best = unlimited;
        Bisection.Trial Attempt(double value) => Try(value) switch
        {
            { Cost: not null } plan => new(limit.Needs(best = plan), IsRefuted: false),
            var none => new(null, none.Status == PlanStatus.Infeasible),
        };

        var threshold = new Bisection(limit.IsWhole).Least(limit.Floor, limit.Needs(unlimited), Attempt, _ => HasTime());
        return threshold with { Plan = best };
    }

    // Any plan answers the question, so the first one ends the solve.
    private static Plan Judge(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        using var answered = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, time.Ticks)),
            Progress = plan =>
            {
                if (plan.Cost is not null)
                {
                    answered.Cancel();
                }
            },
        };
        return Solver.Solve(instance, Judges.Strongest(), options, answered.Token);
    }

    /// <summary>One limit of an instance.</summary>
    /// <param name="Floor">Nothing below this can do.</param>
    /// <param name="With">The instance with the limit at a value, or lifted.</param>
    /// <param name="Needs">The least value that a plan fits.</param>
    /// <param name="IsWhole">Whether the limit is a count.</param>
    private sealed record Limit(double Floor, Func<double?, Instance> With, Func<Plan, double> Needs, bool IsWhole);
}
