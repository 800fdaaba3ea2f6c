using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

public sealed class DaySearchTests
{
    private static readonly int Days = int.TryParse(Environment.GetEnvironmentVariable("IPDSP_DAYS"), out var days) ? days : 400;

    private static readonly SolveOptions Search = new() { Method = "search", TimeLimit = TimeSpan.FromMinutes(5) };

    public static TheoryData<string> Cases => [.. DayCases.Optima.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Brute_force_and_the_search_agree_with_each_case(string name)
    {
        var (day, optimum) = (DayCases.Read(name), DayCases.Optima[name]);

        Assert.Equal(optimum ?? -1, DayBruteForce.Optimum(day) ?? -1, 1e-9);
        AssertProven(day, optimum, Solver.Solve(day, Search));
    }

    [Fact]
    public void Small_days_are_proven_as_brute_force_has_them_in_any_unit_of_time()
    {
        var (used, plans) = (Rules.None, 0);
        for (var seed = 0; seed < Days; seed++)
        {
            var (day, unit) = (SmallDays.Draw(seed), new[] { 1, 0.1, 1.0 / 60, 7e4 / 3 }[seed % 4]);
            var (optimum, scaled) = (DayBruteForce.Optimum(day), SmallDays.InUnit(day, unit));

            AssertProven(scaled, optimum * (day.Objective == Objective.Makespan ? unit : 1), Solver.Solve(scaled, Search));
            (used, plans) = optimum is null ? (used, plans) : (used | day.Rules, plans + 1);
        }

        Assert.Equal(SmallDays.All & ~Rules.MaxDistance, used);
        Assert.InRange(plans, Days / 2, Days * 9 / 10);
    }

    // These are all that a larger day has, so they are held to brute force without the help of the exhaustive search.
    [Fact]
    public void The_heuristics_alone_find_nearly_every_optimum()
    {
        var days = Enumerable.Range(0, Days).Select(seed => SmallDays.Draw(-1 - seed))
            .Select(day => (Day: day, Optimum: DayBruteForce.Optimum(day))).Where(entry => entry.Optimum is not null).ToList();

        var missed = days.Where(entry =>
        {
            using var context = new DayContext(entry.Day, new SearchMethod(), Search, default);
            new DayAnnealer(context).Run(new(300, Iterations: 1_000), givesUp: 300);
            new InterleavingSearch(context).Run(new(300, Iterations: 5_000), untilWhole: false);
            Assert.False(context.Snapshot().Cost < entry.Optimum - 1e-6, entry.Day.Name);
            return !(context.Snapshot().Cost <= entry.Optimum + 1e-6);
        }).Select(entry => entry.Day.Name).ToList();

        Assert.True(missed.Count <= 0.03 * days.Count, $"{missed.Count} of {days.Count}: {string.Join(' ', missed)}");
    }

    // Long enough to breed, and on a day so large that two seeds do not end in one plan.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_population_of_drafts_repeats_by_its_seed_however_its_threads_take_turns(int threads)
    {
        var day = DayGenerator.Generate(Trade.Dairy, 40, seed: 1);
        var options = Search with { Iterations = 60_000, Threads = threads };
        string Solve(int seed) => PlanFile.ToJson(Solver.Solve(day, options with { Seed = seed }) with { Seconds = 0, Seed = 0 });

        var plan = Solve(seed: 1);

        Assert.Equal(plan, Solve(seed: 1));
        Assert.NotEqual(plan, Solve(seed: 2));
    }

    // The search tests a move in constant time, and the context schedules a draft afresh. Neither may be looser than the other.
    [Fact]
    public void Every_draft_that_the_search_keeps_has_a_schedule_at_the_cost_that_it_counted()
    {
        for (var seed = 0; seed < Days / 2; seed++)
        {
            var day = SmallDays.InUnit(SmallDays.Draw(seed, 8, 25), seed % 2 == 0 ? 1 : 0.1);
            using var context = new DayContext(day, new SearchMethod(), Search, default);
            var chain = new DayChain(context, new(context.Problem), DayPrices.Forbidding, new Rng(seed)).From(Draft.Empty);
            for (var round = 0; round < 5; round++)
            {
                chain.Plan.Prices.Smooth(progress: round / 10.0, levelsFactors: true);
                chain.Run(60, temperature: 10);
                using var fresh = new DayContext(day, new SearchMethod(), Search, default);

                Assert.True(fresh.Offer(chain.Plan.ToDraft()), day.Name);
                Assert.Equal(chain.Plan.Score.Missing, fresh.Score.Missing);
                if (day.Objective == Objective.Cost)
                {
                    Assert.Equal(chain.Plan.Score.Cost, fresh.Score.Cost, 0.01);
                }
            }
        }
    }

    [Theory]
    [InlineData(Trade.Bakery)]
    [InlineData(Trade.Meals)]
    [InlineData(Trade.Dairy)]
    public void A_generated_day_has_a_plan_that_keeps_its_lines_busy_and_that_a_seed_repeats(Trade trade)
    {
        var day = DayGenerator.Generate(trade, 120, seed: 1);

        var plan = Solver.Solve(day, Search with { Iterations = 3_000 });

        Assert.Empty(PlanChecker.Check(day, plan).Faults);
        var making = plan.Routes.SelectMany(route => route.Stops).Join(
            day.Customers, stop => stop.Id, order => order.Id, (stop, order) => (stop.ProductionStart, order.ProcessingTime))
                .ToList();
        var span = making.Max(job => job.ProductionStart + job.ProcessingTime) - making.Min(job => job.ProductionStart);
        Assert.InRange(making.Sum(job => job.ProcessingTime) / (day.Lines * span), 0.75, 1 + 1e-12);
        var again = Solver.Solve(day, Search with { Iterations = 3_000 });
        Assert.Equal(PlanFile.ToJson(plan with { Seconds = 0 }), PlanFile.ToJson(again with { Seconds = 0 }));
    }

    [Fact]
    public void An_earlier_plan_is_never_lost_and_one_that_no_longer_holds_is_mended()
    {
        var day = DayGenerator.Generate(Trade.Bakery, 40, seed: 2);
        var earlier = Solver.Solve(day, Search with { Iterations = 3_000 });
        var smaller = day.WithVehicles(day.VehicleTypes[0] with { Capacity = 50 });

        var resumed = Solver.Solve(day, Search with { Start = earlier }, new CancellationToken(canceled: true));
        var mended = Solver.Solve(smaller, Search with { Start = earlier, Iterations = 2_000, Threads = 2 });

        Assert.Equal(earlier.Cost!.Value, resumed.Cost!.Value, 1e-9);
        Assert.False(PlanChecker.Check(smaller, earlier).IsValid);
        Assert.Empty(PlanChecker.Check(smaller, mended).Faults);
    }

    [Fact]
    public void Goods_are_made_as_late_as_can_be_and_no_driver_waits()
    {
        // A is 10 away and B 10 further. B opens at 100, so the van leaves at 80, and is loaded from 75.
        Customer[] orders =
        [
            new("A", 1, 20, 0, new(10, 0)) { Window = new(0, 100) },
            new("B", 1, 15, 0, new(20, 0)) { Window = new(100, 200) },
        ];
        var day = new Instance("late", orders, new Fleet(2, 50) { LoadingTime = 5 }, plant: new(0, 0));

        var route = Assert.Single(Solver.Solve(day, Search).Routes);

        Assert.Equal(80, route.Departure);
        Assert.Equal([(40, 90), (60, 100)], route.Stops.Select(stop => (stop.ProductionStart, stop.Arrival)));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(20)]
    public void Of_plans_of_one_cost_the_one_with_fewer_vehicles_is_taken(int orders)
    {
        var full = Enumerable.Range(1, orders).Select(node => new Customer($"c{node}", 1, 1, 0, new(node, 0)));
        var day = new Instance("free vans", full, new Fleet(1) { Trips = null }, plant: new(0, 0));

        var plan = Solver.Solve(day, Search with { Iterations = 2_000 });

        Assert.Equal((orders, 1), (plan.Routes.Count, plan.CountVehicles()));
    }

    [Fact]
    public void Two_shelf_lives_that_each_hold_only_by_rounding_do_not_delay_each_other_for_ever()
    {
        // A waits for D, which is made after B. B waits for C, which is made after A. X then delays them all.
        const double None = double.PositiveInfinity;
        var roads = Travel.Matrix(
        [
            [0, 10, 10, None, None, 1], [None, 0, None, None, 1, None], [None, None, 0, 1, None, None],
            [1, None, None, 0, None, None], [1, None, None, None, 0, None], [1, None, None, None, None, 0],
        ]);
        var orders = "ABCDX".Select(id => new Customer($"{id}", 1, 1) { ShelfLife = id < 'C' ? 12 - 4e-9 : null });
        var day = new Instance("cycle", orders, new Fleet(2, Count: 3), travelTimes: roads) { Lines = 2 };

        DraftTrip[] trips = [new(0, 1, [5]), new(0, 2, [1, 4]), new(0, 3, [2, 3])];

        Assert.Null(DaySchedule.Of(day, trips, [[1, 3], [5, 2, 4]]));
        Assert.NotNull(DaySchedule.Of(day, trips, [[4, 1], [5, 3, 2]]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void A_shelf_life_that_holds_only_by_rounding_holds_whenever_the_window_opens(double opens)
    {
        Customer[] orders = [new("A", 1, Position: new(3, 4)) { Window = new(opens, 20) }];
        var day = new Instance("rounding", orders, new Fleet(1), shelfLife: 5 - 1e-9, plant: new(0, 0));

        AssertProven(day, 10, Solver.Solve(day, Search));
    }

    private static void AssertProven(Instance day, double? optimum, Plan plan)
    {
        var said = $"{day.Name}: the optimum is {optimum}, and the search says {plan.Status}, cost {plan.Cost}.";
        Assert.True(plan.Status == (optimum is null ? PlanStatus.Infeasible : PlanStatus.Optimal), said);
        Assert.False(Math.Abs(plan.Cost - optimum ?? 0) > 1e-6, said);
        Assert.True(optimum is null || PlanChecker.Check(day, plan).IsValid, said);
    }
}
