using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers;

/// <summary>The limits of the paper's model, each at the value that a user would give it.</summary>
internal sealed class RouteRemedies(Problem problem, Judge judge)
{
    // The trips are there already, so this search only has to hand them to fewer vehicles.
    private const long IterationsForTrips = 2_000;

    private readonly Instance instance = problem.Instance;
    private readonly Notation notation = Notation.Of(problem.Instance);

    public Remedy?[] All => [Fleet, ShelfLife, Capacity];

    public Remedy? Fleet => problem.Fleet.Count is not { } count ? null : new(
        new(isWhole: true), new VehicleBound(problem).VehiclesForAll, problem.Customers,
        vehicles => instance.WithVehicles(problem.Fleet with { Count = (int)vehicles }),
        (plan, _) => (plan.Routes.Count, plan),
        least => Describe("fleet", count, least, Up, Down) + (least?.Plan is { } plan ? GoingOutAgain(plan, count) : null));

    // The user's shelf life includes the margin.
    public Remedy? ShelfLife => (instance.ShelfLife, instance.MarginTaken) is not ({ } life, var margin) ? null : new(
        new(isWhole: false), problem.Freshness.LeastShelfLife, double.PositiveInfinity,
        longer => instance.WithShelfLife(longer <= Limits.Magnitude ? longer : null),
        (plan, _) => (plan.Routes.SelectMany(route => route.Stops).Max(stop => stop.Age), plan),
        least => Describe(
            "shelf life", life + margin,
            least is null ? null : least with { AtLeast = least.AtLeast + margin, Enough = least.Enough + margin },
            notation.DurationAtLeast, notation.DurationAtMost));

    public Remedy Capacity => new(
        new(isWhole: false), Math.Max(problem.Demand.Max(), problem.Demand.Sum() / problem.MaxVehicles), Limits.Magnitude,
        larger => instance.WithVehicles(problem.Fleet with { Capacity = Math.Min(larger, Limits.Magnitude) }),
        (plan, _) => (problem.NodesOf(plan).Max(route => route.Sum(order => problem.Demand[order])), plan),
        least => Describe("capacity", problem.Fleet.Capacity[0], least, Up, Down));

    private static string Up(double value) => Figure.Of(Figure.Up(value));

    private static string Down(double value) => Figure.Of(0 - Figure.Up(-value));

    // What would do is rounded up, and what would not is rounded down.
    private static string? Describe(
        string limit, double now, Threshold? threshold, Func<double, string> up, Func<double, string> down) => threshold switch
        {
            null => $"No {limit} would do by itself.",
            { Enough: { } enough, IsExact: true } =>
                $"The least {limit} that would do is {up(enough)} ({up(enough - now)} more).",
            { Enough: { } enough } when threshold.AtLeast > now =>
                $"A {limit} of {up(enough)} would do, and none below {down(threshold.AtLeast)} can.",
            { Enough: { } enough } => $"A {limit} of {up(enough)} would do.",
            _ => threshold.AtLeast > now ? $"No {limit} below {down(threshold.AtLeast)} can do." : null,
        };

    // With no due dates, one vehicle can make in turn whatever trips several could.
    private string? GoingOutAgain(Plan largerFleet, int count)
    {
        var routes = largerFleet.Routes;
        var day = instance.WithVehicles(problem.Fleet with { Trips = (routes.Count + count - 1) / count });
        var start = largerFleet with { Routes = [.. routes.Select((route, index) => route with { Vehicle = index % count })] };
        var seconds = judge.SecondsUntil(judge.DeadlineOfOneIn(All.Length));
        var plan = judge.Solve(new SearchMethod(), day, seconds, new() { Iterations = IterationsForTrips, Start = start });
        return plan.Cost is not { } cost ? null
            : $"\nGoing out again would do: with --trips {new PlannedDay(day, plan).Duties.Max(duty => duty.Trips.Count)} " +
                $"there is a plan that costs {notation.Cost(cost)}.";
    }
}
