using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Sequential;
using Ipdsp.Solvers.Tests.Days;

namespace Ipdsp.Solvers.Tests.Sequential;

public sealed class SequentialMethodTests
{
    // IPDSP_CLAIM_ROUNDS=20 draws twenty times as many instances.
    private static readonly int Drawn =
        250 * (int.TryParse(Environment.GetEnvironmentVariable("IPDSP_CLAIM_ROUNDS"), out var rounds) ? rounds : 1);

    // A and B lie side by side, and C on the other side of the plant.
    private static readonly Instance ThreeShops = new(
        "three",
        [new("A", 1, 10, Position: new(10, 0)), new("C", 1, 10, Position: new(-12, 0)), new("B", 1, 10, Position: new(11, 0))],
        new Fleet(3),
        shelfLife: 31,
        plant: new(0, 0));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Produce_first_is_the_best_delivery_of_its_production_and_never_beats_the_optimum(bool onDays)
    {
        var outcomes = new List<(double? Joint, double? Cost)>();
        foreach (var (seed, instance) in Tiny(onDays).Where(each => each.AgeFrom != AgeFrom.BatchEnd).Index())
        {
            var rule = (DispatchRule)(seed % 3);
            var starts = Dispatching.Of(new DayProblem(instance), rule);
            double? StartOf(Customer order) => starts.TryGetValue(order.Id, out var made) ? made.Start : null;
            var restricted = onDays
                ? DayBruteForce.Optimum(instance, starts: node => StartOf(instance.OrderAt(node)))
                : new FixedProductionBruteForce(instance, StartOf).Optimum();

            var plan = Solve(instance, "produce-first", rule.ToString().ToLowerInvariant());

            outcomes.Add(Hold(instance, plan, restricted));
            Assert.All(
                plan.Routes.SelectMany(route => route.Stops).Where(stop => starts.ContainsKey(stop.Id)),
                stop => Assert.Equal(starts[stop.Id], (stop.Line ?? 1, stop.ProductionStart)));
        }

        RequireEveryKind(outcomes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Route_first_is_the_best_split_of_the_best_trips_and_never_beats_the_optimum(bool onDays)
    {
        var outcomes = new List<(double? Joint, double? Cost)>();
        foreach (var instance in Tiny(onDays))
        {
            // Several sets of trips may be the best, so the restriction is that of the set which the same search finds.
            var routing = instance.WithOrders(order => order with { ProcessingTime = 0 });
            var first = Solve(routing, "search");
            Assert.Equal(Optimum(routing) ?? -1, first.Cost ?? -1, 1e-9);
            int TripOf(int node) => first.Routes.ToList().FindIndex(
                route => route.Stops.Any(stop => stop.Id == instance.OrderAt(node).Id)) is >= 0 and var trip ? trip : -node;
            bool Allows(IEnumerable<int> stops) => stops.Select(TripOf).Distinct().Count() == 1;

            var plan = Solve(instance, "route-first");

            outcomes.Add(Hold(
                instance, plan, onDays ? DayBruteForce.Optimum(instance, allows: Allows) : BruteForce.Optimum(instance, Allows)));
        }

        RequireEveryKind(outcomes);
    }

    [Theory]
    [InlineData("due", "C B A", 22 + 20 + 24)] // With A, B would be 10 + 10 + 11 old.
    [InlineData("listed", "A C B", 20 + 24 + 22)]
    [InlineData("nearest", "A B C", 22 + 24)]
    public void The_rule_sets_the_sequence_and_so_what_can_share_a_vehicle(string rule, string sequence, double cost)
    {
        var plan = Solve(ThreeShops.WithShelfLife(30), "produce-first", rule);

        var made = plan.Routes.SelectMany(route => route.Stops).OrderBy(stop => stop.ProductionStart).Select(stop => stop.Id);
        Assert.Equal((sequence, cost), (string.Join(' ', made), plan.Cost));
    }

    [Fact]
    public void An_order_is_held_until_it_keeps_and_brought_forward_where_it_would_be_late()
    {
        // Each takes 10 to make and 10 to drive. A and B could wait until 80 and 85, but B is due at 95, so they start at 75 and
        // 85.
        // C keeps until its window closes if it starts at 300 - 50, and is just in time for the opening from 200 - 20.
        Customer Order(string id, double opens, double closes) =>
            new(id, 1, 10, Position: new(10, 0)) { Window = new(opens, closes) };
        var day =
            new Instance("day", [Order("C", 200, 300), Order("B", 100, 105), Order("A", 100, 104)], new Fleet(1), 25, new(0, 0));

        var starts = Dispatching.Of(new DayProblem(day), DispatchRule.Due);

        Assert.Equal((75, 85, 180), (starts["A"].Start, starts["B"].Start, starts["C"].Start));
    }

    [Fact]
    public void Route_first_splits_only_the_trip_that_is_stale()
    {
        // Without production one van serves A and B, and one C and D. D takes so long that C cannot wait for it.
        var instance = new Instance(
            "four", [.. ThreeShops.Customers, new("D", 1, 15, Position: new(-13, 0))], new Fleet(2), 31, new(0, 0));

        var plan = Solve(instance, "route-first");

        var trips = plan.Routes.Select(route => string.Concat(route.Stops.Select(stop => stop.Id).Order())).Order();
        Assert.Equal(["AB", "C", "D"], trips);
    }

    [Fact]
    public void A_first_stage_that_leaves_no_plan_says_so_and_calls_nothing_infeasible()
    {
        var twoVans = ThreeShops.WithVehicles(new Fleet(3, Count: 2));
        var rushed = ThreeShops.WithOrders(order => order.Id == "B" ? order with { Window = new(0, 25) } : order);

        var (stale, late) = (Solve(twoVans, "produce-first", "listed"), Solve(rushed, "produce-first", "listed"));

        Assert.Equal(
            (46, PlanStatus.NoSolution, PlanStatus.NoSolution), (Solve(twoVans, "search").Cost, stale.Status, late.Status));
        Assert.Equal("The first stage leaves no plan: none fits the production that the rule \"listed\" fixes.", stale.Reason);
        Assert.EndsWith("it is too late to deliver \"B\".", late.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void What_has_no_first_stage_is_refused_by_name()
    {
        var batches = new Instance("batches", ThreeShops.Customers, new Fleet(3), 31, new(0, 0)) { AgeFrom = AgeFrom.BatchEnd };
        var started = new SolveOptions { Method = "route-first", Start = Solve(ThreeShops, "search") };

        Assert.Contains("(ageFrom)", Assert.Throws<InputException>(() => Solve(batches, "produce-first")).Message);
        Assert.Contains(
            "takes no plan to start from", Assert.Throws<InputException>(() => Solver.Solve(ThreeShops, started)).Message);
        Assert.Throws<InputException>(() => new ShelfLifeSweep(ThreeShops, started, (_, _) => { }, default));
    }

    private static IEnumerable<Instance> Tiny(bool onDays) => Enumerable.Range(0, Drawn)
        .Select(seed => onDays ? SmallDays.Draw(seed, 3, 5) : SmallInstances.Draw(seed, 4, 6));

    private static double? Optimum(Instance instance) =>
        instance.IsWorkingDay ? DayBruteForce.Optimum(instance) : BruteForce.Optimum(instance);

    private static (double? Joint, double? Cost) Hold(Instance instance, Plan plan, double? restricted)
    {
        var joint = Optimum(instance);
        var said = $"{instance.Name}: {plan.Status} at {plan.Cost}, against {restricted} and jointly {joint}. {plan.Reason}";
        Assert.True(Math.Abs((plan.Cost ?? -1) - (restricted ?? -1)) < 1e-9, said);
        Assert.False(plan.Cost < joint - 1e-9 || (plan.Status == PlanStatus.Infeasible && joint is not null), said);
        Assert.True(plan is { LowerBound: null, Status: not PlanStatus.Optimal }, said);
        Assert.True(plan.Cost is null ? plan.Reason is not null : PlanChecker.Check(instance, plan).IsValid, said);
        return (joint, plan.Cost);
    }

    private static void RequireEveryKind(List<(double? Joint, double? Cost)> outcomes)
    {
        Assert.Contains(outcomes, each => each.Cost > each.Joint + 1e-9);
        Assert.Contains(outcomes, each => each.Cost <= each.Joint);
        Assert.Contains(outcomes, each => each is { Joint: not null, Cost: null });
    }

    private static Plan Solve(Instance instance, string method, string? rule = null) => Solver.Solve(instance, new SolveOptions
    {
        Method = method,
        Parameters = rule is null ? [] : new Dictionary<string, string> { ["rule"] = rule },
        Iterations = 5_000,
        TimeLimit = TimeSpan.FromMinutes(5),
    });
}
