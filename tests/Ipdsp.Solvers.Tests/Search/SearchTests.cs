namespace Ipdsp.Solvers.Tests.Search;

public sealed class SearchTests
{
    [Fact]
    public void Small_instances_of_every_kind_get_their_optimum()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 1);
            var (optimum, plan) = (BruteForce.Optimum(instance), Solve(instance, iterations: 4_000));

            Truth.NeverFalse(instance, optimum, plan);
            Assert.True(optimum is null || plan.Cost <= optimum + 1e-6, $"{instance.Name}: {plan.Cost}, not {optimum}.");
        }
    }

    // The listed costs are the best of four runs of another heuristic.
    [Theory]
    [InlineData(1.55, 100, 9978)]
    [InlineData(4.56, 781, 2579)]
    [InlineData(10, 1663, 1372)]
    public void Fifty_customers_get_the_best_known_cost(double nsl, int seed, double best) =>
        Assert.InRange(
            Solve(InstanceGenerator.Generate(50, nsl, seed, asDrawn: true), iterations: 150_000).Cost ?? double.NaN, 1, best);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_same_seed_and_iterations_give_the_same_plan(int threads)
    {
        var instance = InstanceGenerator.Generate(400, 4.56, 7);

        Assert.Equal(Stops(Solve(instance, 5_000, threads)), Stops(Solve(instance, 5_000, threads)));
        Assert.NotEqual(Stops(Solve(instance, 5_000, threads)), Stops(Solve(instance, 5_000, threads, seed: 2)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_run_long_enough_to_breed_repeats_too(int threads)
    {
        var instance = InstanceGenerator.Generate(60, 4.56, 7);

        Assert.Equal(Stops(Solve(instance, 80_000, threads)), Stops(Solve(instance, 80_000, threads)));
    }

    [Fact]
    public void Customers_who_are_fresh_only_behind_another_are_in_the_very_first_plan()
    {
        var instance = InstanceGenerator.Generate(1_000, 1.55, 1);

        Assert.Contains(Enumerable.Range(1, 1_000), node => !BruteForce.IsFeasible(instance, [node]));
        Assert.Equal(PlanStatus.Feasible, Solve(instance, iterations: 0).Status);
    }

    [Fact]
    public void A_short_run_on_very_many_routes_ends_feasible_and_so_improves()
    {
        var instance = InstanceGenerator.Generate(1_400, 1.55, 1);

        Assert.True(Solve(instance, 25_000).Cost < Solve(instance, 0).Cost);
    }

    [Fact]
    public void Cancelling_returns_the_best_plan_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var costs = new List<double?>();
        void Watch(Plan sofar)
        {
            costs.Add(sofar.Cost);
            if (costs.Count == 3)
            {
                cancellation.Cancel();
            }
        }

        var options = new SolveOptions { Method = "search", TimeLimit = TimeSpan.FromHours(1), Progress = Watch };
        var plan = Solver.Solve(InstanceGenerator.Generate(200, 10, 1), options, cancellation.Token);

        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(costs[^1], plan.Cost);
        Assert.True(plan.Cost < costs[0]);
    }

    [Fact]
    public void An_earlier_plan_is_never_made_worse()
    {
        var instance = InstanceGenerator.Generate(100, 4.56, 3);
        var earlier = Solve(instance, 40_000);

        Assert.True(Solve(instance, 10).Cost > earlier.Cost);
        Assert.True(Solve(instance, 10, start: earlier).Cost <= earlier.Cost);
    }

    [Fact]
    public void A_plan_for_other_orders_is_mended_and_kept()
    {
        var today = InstanceGenerator.Generate(100, 10, 3);
        var cancelled = today.Customers[0] with { Id = "cancelled" };
        var yesterday =
            new Instance("yesterday", [cancelled, .. today.Customers.Skip(3)], today.VehicleTypes[0], today.ShelfLife,
                today.Plants[0].Position);

        var plan = Solve(today, 0, start: Solve(yesterday, 20_000));

        Assert.True(PlanChecker.Check(today, plan).IsValid);
        Assert.True(plan.Cost < Solve(today, 0).Cost);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_fleet_with_no_room_to_spare_is_packed(int threads)
    {
        // Each of 30 vehicles is filled to the brim by three orders, which lie anywhere.
        var random = new Random(1);
        var demands = Enumerable.Range(0, 30).Select(_ => (A: random.Next(5, 10), B: random.Next(5, 10)))
            .SelectMany(pair => new[] { pair.A, pair.B, 24 - pair.A - pair.B });
        var customers =
            demands.Select((demand, i) => new Customer($"c{i}", demand, Position: new Point(random.Next(100), random.Next(100))));
        var instance = new Instance("brim", customers, new Fleet(24, Count: 30), plant: new Point(50, 50));

        Assert.Equal(30, Solve(instance, 60_000, threads).Routes.Count);
    }

    [Fact]
    public void Missing_roads_marked_by_a_huge_cost_do_not_blunt_the_search()
    {
        // A ring of one-way streets that cost 1 each, with dearer short cuts; nothing beats driving round it once.
        const int Nodes = 60;
        static double Road(int from, int to) =>
            ((to - from + Nodes) % Nodes) switch { 1 => 1, <= 4 => 5, Nodes - 1 => 5, _ => 1e9 };
        var nodes = Enumerable.Range(0, Nodes).ToList();
        var roads = Travel.Matrix([.. nodes.Select(from => nodes.ConvertAll(to => Road(from, to)))]);
        var instance =
            new Instance("ring", nodes.Skip(1).Select(node => new Customer($"c{node}", 1)), new Fleet(Nodes), travelTimes: roads);

        Assert.Equal(Nodes, Solve(instance, 5_000).Cost);
    }

    [Fact]
    public void Customers_on_a_circle_are_visited_in_turn_without_a_table()
    {
        const int Places = 1_200;
        static Point At(int place) => new(1000 * double.CosPi(2.0 * place / Places), 1000 * double.SinPi(2.0 * place / Places));
        var customers = Enumerable.Range(1, Places - 1).Select(place => new Customer($"c{place}", 1, Position: At(place)));

        var plan = Solve(new Instance("circle", customers, new Fleet(Places), plant: At(0)), 2_000);

        Assert.Equal(Places * 2000 * double.SinPi(1.0 / Places), plan.Cost ?? 0, 6);
    }

    private static Plan Solve(Instance instance, long iterations, int threads = 1, int seed = 1, Plan? start = null) =>
        Solver.Solve(instance, new SolveOptions
        {
            Method = "search",
            TimeLimit = TimeSpan.FromHours(1),
            Iterations = iterations,
            Threads = threads,
            Seed = seed,
            Start = start,
        });

    private static string Stops(Plan plan) =>
        string.Join('|', plan.Routes.Select(route => string.Join(',', route.Stops.Select(stop => stop.Id))));
}
