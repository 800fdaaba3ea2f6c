using Ipdsp.Solvers.Search;

using System.Diagnostics;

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
            instance.Customers.ToDictionary(customer => customer.Id, customer => customer.Demand, StringComparer.Ordinal);
        var floor = Math.Max(demands.Values.Max(), demands.Values.Sum() / (instance.Vehicles.Count ?? demands.Count));
        Instance With(double? capacity) =>
            instance.WithVehicles(instance.Vehicles with { Capacity = capacity ?? Limits.Magnitude });
        double FullestLoad(Plan plan) => plan.Routes.Max(route => route.Stops.Sum(stop => demands[stop.Id]));

        return Least(new Limit(floor, With, FullestLoad, IsWhole: false), time, cancellation);
    }

    public static Threshold? LeastFleet(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        var floor = new VehicleBound(new Problem(instance)).VehiclesForAll;
        Instance With(double? count) => instance.WithVehicles(instance.Vehicles with { Count = (int?)count });

        return Least(new Limit(floor, With, plan => plan.Routes.Count, IsWhole: true), time, cancellation);
    }

    /// <summary>The fewest trips for each vehicle with which <c>search</c> finds a plan, and that plan's cost.</summary>
    public static (int Trips, double Cost)? FewestTrips(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        Plan Try(int? trips) => Solver.Solve(
            instance.WithVehicles(instance.Vehicles with { Trips = trips }),
            new SearchMethod(),
            new() { TimeLimit = TimeSpan.FromTicks(Math.Max(1, time.Ticks / 4)), Iterations = 2_000 },
            cancellation);

        // With no due dates, one vehicle can make in turn whatever trips any fleet could.
        var free = Try(null);
        var fewest = Math.Max(2, (int)Math.Ceiling((double)free.Routes.Count / instance.Vehicles.Count!.Value));
        return free.Cost is not null && Try(fewest).Cost is { } cost ? (fewest, cost) : null;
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

        Bisection.Trial Attempt(double value) => Try(value) switch
        {
            { Cost: not null } plan => new(limit.Needs(plan), IsRefuted: false),
            var none => new(null, none.Status == PlanStatus.Infeasible),
        };

        return new Bisection(limit.IsWhole).Least(limit.Floor, limit.Needs(unlimited), Attempt, _ => HasTime());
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
