using System.Diagnostics;
using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers;

/// <summary>
/// The least value of one limit that makes an instance feasible, the other limits staying as they are. More of a limit never
/// loses a plan, so it is found by bisection, with <c>exact</c> as the judge. Null means that no value would do.
/// </summary>
internal static class Remedies
{
    public static Threshold? LeastShelfLife(Instance instance, TimeSpan limit, CancellationToken cancellation)
    {
        var problem = new Problem(instance);
        var floor = Enumerable.Range(1, problem.Customers).Max(node => problem.Processing[node] + problem.EarliestArrival[node]);
        double OldestDelivery(Plan plan) => plan.Routes.SelectMany(route => route.Stops).Max(stop => stop.Age);

        return Least(new Dial(floor, instance.WithShelfLife, OldestDelivery, IsWhole: false), limit, cancellation);
    }

    public static Threshold? LeastCapacity(Instance instance, TimeSpan limit, CancellationToken cancellation)
    {
        var demands =
            instance.Customers.ToDictionary(customer => customer.Id, customer => customer.Demand, StringComparer.Ordinal);
        var floor = Math.Max(demands.Values.Max(), demands.Values.Sum() / (instance.Vehicles.Count ?? demands.Count));
        Instance With(double? capacity) =>
            instance.WithVehicles(instance.Vehicles with { Capacity = capacity ?? Limits.Magnitude });
        double FullestLoad(Plan plan) => plan.Routes.Max(route => route.Stops.Sum(stop => demands[stop.Id]));

        return Least(new Dial(floor, With, FullestLoad, IsWhole: false), limit, cancellation);
    }

    public static Threshold? LeastFleet(Instance instance, TimeSpan limit, CancellationToken cancellation)
    {
        var floor = new Packing(new Problem(instance)).VehiclesForAll;
        Instance With(double? count) => instance.WithVehicles(instance.Vehicles with { Count = (int?)count });

        return Least(new Dial(floor, With, plan => plan.Routes.Count, IsWhole: true), limit, cancellation);
    }

    private static Threshold? Least(Dial dial, TimeSpan limit, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        bool HasTime() => clock.Elapsed < limit && !cancellation.IsCancellationRequested;
        Plan Try(double? value) =>
            Judge(dial.With(value > Limits.Magnitude ? null : value), (limit - clock.Elapsed) / 3, cancellation);

        var unlimited = Try(null);
        if (unlimited.Cost is null)
        {
            return unlimited.Status == PlanStatus.Infeasible ? null : new Threshold(dial.Floor, null, IsExact: false);
        }

        // Values from the first untried to just below the least known to be enough are still open. The floor often does; and
        // bisection alone would never end on a real number, so every third try asks whether the best plan can be beaten at all.
        var (atLeast, untried, enough) = (dial.Floor, dial.Floor, dial.Needs(unlimited));
        for (var turn = 0; dial.Below(enough) >= untried && HasTime(); turn++)
        {
            var value = turn == 0 ? untried : turn % 3 == 0 ? dial.Below(enough) : dial.Between(untried, dial.Below(enough));
            var plan = Try(value);
            (enough, untried) = plan.Cost is null ? (enough, dial.Above(value)) : (dial.Needs(plan), untried);
            atLeast = plan.Status == PlanStatus.Infeasible ? untried : atLeast;
        }

        return new Threshold(Math.Min(atLeast, enough), enough, IsExact: atLeast > dial.Below(enough));
    }

    // Any plan answers the question, so the first one ends the solve.
    private static Plan Judge(Instance instance, TimeSpan limit, CancellationToken cancellation)
    {
        using var answered = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, limit.Ticks)),
            Progress = plan =>
            {
                if (plan.Cost is not null)
                {
                    answered.Cancel();
                }
            },
        };
        return Solver.Solve(instance, new ExactMethod(new ExactSettings { Explains = false }), options, answered.Token);
    }

    /// <summary>One limit of an instance.</summary>
    /// <param name="Floor">Nothing below this can do.</param>
    /// <param name="With">The instance with the limit at a value, or lifted.</param>
    /// <param name="Needs">The least value that a plan fits.</param>
    /// <param name="IsWhole">Whether the limit is a count.</param>
    private sealed record Dial(double Floor, Func<double?, Instance> With, Func<Plan, double> Needs, bool IsWhole)
    {
        public double Below(double value) => value - (IsWhole ? 1 : 1e-6 * Math.Max(1, value));

        public double Above(double value) => IsWhole ? value + 1 : Math.BitIncrement(value);

        public double Between(double low, double high) => IsWhole ? Math.Floor((low + high) / 2) : (low + high) / 2;
    }
}
