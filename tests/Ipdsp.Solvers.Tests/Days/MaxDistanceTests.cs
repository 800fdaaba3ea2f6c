using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class MaxDistanceTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 120;
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    private static readonly List<(Instance Day, double? Optimum)> Drawn =
    [
        .. Enumerable.Range(0, Days).Select(seed => SmallDays.Draw(seed, 2, 5, SmallDays.All))
            .Select(day => (day, DayBruteForce.Optimum(day))),
    ];

    // A and B are 30 and 40 from the plant, and 50 apart.
    private static Instance Triangle(Fleet vans) =>
        new("triangle", [new("A", 1, Position: new(30, 0)), new("B", 1, Position: new(0, 40))], vans, plant: new(0, 0));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_plain_model_and_the_exhaustive_search_each_prove_what_brute_force_finds(bool isExact)
    {
        IMethod method = isExact ? new ExactMethod(new() { Searches = false }) : new SearchMethod();
        var binding = 0;
        foreach (var (day, optimum) in Drawn)
        {
            var plan = method.Solve(day, Patient, default);

            Assert.Equal((day.Name, optimum is null ? PlanStatus.Infeasible : PlanStatus.Optimal), (day.Name, plan.Status));
            Assert.Equal(optimum ?? -1, plan.Cost ?? -1, 1e-6);
            var unlimited = day.WithVehicles(day.VehicleTypes.Select(type => type with { MaxDistance = null }));
            binding += DayBruteForce.Optimum(unlimited) != optimum ? 1 : 0;
        }

        Assert.InRange(binding, Days / 6, Days);
    }

    [Fact]
    public void The_heuristics_alone_find_nearly_every_optimum()
    {
        var feasible = Drawn.FindAll(drawn => drawn.Optimum is not null);

        var found = feasible.Count(drawn =>
        {
            using var context = new DayContext(drawn.Day, new SearchMethod(), Patient, default);
            new DayAnnealer(context).Run(new(300, Iterations: 1_000), givesUp: 300);
            new InterleavingSearch(context).Run(new(300, Iterations: 5_000), untilWhole: false);
            return context.BestCost <= drawn.Optimum + 1e-6;
        });

        Assert.InRange(found, 0.9 * feasible.Count, feasible.Count);
    }

    [Fact]
    public void The_checker_adds_up_all_trips_of_a_vehicle()
    {
        var van = new Fleet(1, Count: 1) { Trips = 2, MaxDistance = 140 };
        var plan = Solver.Solve(Triangle(van), Patient);

        var faults = PlanChecker.Check(Triangle(van with { MaxDistance = 139.9 }), plan).Faults;

        Assert.Equal((140, "Vehicle 1 drives 140, but its maxDistance is 139.9."), (plan.Cost, Assert.Single(faults)));
    }

    [Fact]
    public void The_advice_says_how_much_further_a_vehicle_must_drive() => Assert.Contains(
        "The longest distance: 20 more would do, and 19 more would not.",
        Solver.Solve(Triangle(new(2, Count: 1) { MaxDistance = 100 }), Patient).Reason,
        StringComparison.Ordinal);

    // A degree along the equator is 111.195 km.
    [Theory]
    [InlineData(222.4, true)]
    [InlineData(222.3, false)]
    public void On_the_globe_distances_are_kilometres_even_where_a_method_puts_other_times_in_place(double most, bool hasPlan)
    {
        Customer[] orders = [new("A", 1, ProcessingTime: 1, Position: new(1, 0))];
        var day = new Instance("globe", orders, new(1) { MaxDistance = most }, null, new(0, 0), Travel.GreatCircle(0.5));
        var retimed = day.WithTravelTimes(Travel.Matrix([[0, 1], [1, 0]]));

        Assert.All([day, retimed], each => Assert.Equal(hasPlan, Solver.Solve(each, Patient).Cost is not null));
    }
}
