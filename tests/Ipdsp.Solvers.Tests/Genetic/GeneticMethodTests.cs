using Ipdsp.Solvers.Genetic;

namespace Ipdsp.Solvers.Tests.Genetic;

public class GeneticMethodTests
{
    private static readonly Instance Thirty = new(
        "thirty",
        Enumerable.Range(1, 30).Select(node => new Customer($"c{node}", 5, 5, 0, new Point(node * 37 % 100, node * 59 % 100))),
        new Fleet(Capacity: 40, FixedCost: 250),
        shelfLife: 200,
        plant: new Point(50, 50));

    [Fact]
    public void It_finds_the_optimum_of_tiny_instances_and_claims_no_proof()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 1, most: 5);
            var optimum = BruteForce.Optimum(instance);

            var plan = Solver.Solve(instance, Options(("generations", "5")));

            Truth.NeverFalse(instance, optimum, plan);
            Assert.Equal(optimum ?? -1, plan.Cost ?? -1, 1e-6);
            Assert.Null(plan.LowerBound);
        }
    }

    [Fact]
    public void Crossover_keeps_the_head_and_fills_up_in_the_other_parents_order()
    {
        var (crossover, child) = (new OnePointCrossover(6), new int[6]);

        crossover.Cross([1, 2, 3, 4, 5, 6], [6, 2, 4, 1, 3, 5], 2, child);
        Assert.Equal([1, 2, 6, 4, 3, 5], child);

        crossover.Cross([6, 2, 4, 1, 3, 5], [1, 2, 3, 4, 5, 6], 3, child);
        Assert.Equal([6, 2, 4, 1, 3, 5], child);
    }

    [Fact]
    public void The_best_survive_and_the_wheel_draws_them_by_inverse_cost()
    {
        var population = new Population(1, new GeneticSettings(Population: 2, Parents: 2, 1, 1, 0, 0, false));
        foreach (var cost in new[] { 300, 900, 100 })
        {
            population.NextOffspring[0] = cost;
            population.Admit(new TourCost(0, cost));
        }

        population.SelectSurvivors();
        var random = new Rng(1);
        var draws = Enumerable.Range(0, 10_000).CountBy(_ => population.SelectByRoulette(random)[0]).ToDictionary();

        Assert.Equal([100, 300], draws.Keys.Order());
        Assert.InRange(draws[100], 7_300, 7_700); // (1/100) / (1/100 + 1/300) = 3/4
    }

    [Fact]
    public void It_stops_87_generations_after_its_last_improvement()
    {
        var generations = Evolve(Options()).Generations;
        double? CostAfter(long count) => Solver.Solve(Thirty, Options() with { Iterations = count }).Cost;

        Assert.Equal(CostAfter(generations), CostAfter(generations - 87));
        Assert.True(CostAfter(generations - 88) > CostAfter(generations));
    }

    [Fact]
    public void It_stops_at_a_total_of_generations() => Assert.Equal(87, Evolve(Options(("generations", "87"))).Generations);

    [Fact]
    public void It_stops_when_it_stalls() =>
        Assert.Equal(4, Evolve(Options(("crossover", "0"), ("mutation", "0"), ("generations", "0"), ("stall", "4"))).Generations);

    [Fact]
    public void Restarts_draw_new_populations_until_the_iterations_are_spent()
    {
        var barren = Options(
            ("crossover", "0"), ("mutation", "0"), ("population", "10"), ("generations", "5"), ("restart", "true"));

        var evolution = Evolve(barren with { Iterations = 18 });

        Assert.Equal((18, 4 * 10), (evolution.Generations, evolution.Chromosomes));
    }

    [Fact]
    public void Breeding_improves_on_the_first_population_and_a_seed_repeats_it()
    {
        double? Cost(int seed, long iterations) =>
            Solver.Solve(Thirty, Options() with { Seed = seed, Iterations = iterations }).Cost;

        Assert.True(Cost(1, 30) < Cost(1, 0));
        Assert.Equal(Cost(1, 30), Cost(1, 30));
        Assert.NotEqual(Cost(1, 30), Cost(2, 30));
    }

    [Fact]
    public void It_breeds_its_way_into_a_fleet_that_random_tours_exceed()
    {
        var tight = Thirty.WithVehicles(new Fleet(Capacity: 40, FixedCost: 250, Count: 6));

        Assert.Equal(PlanStatus.NoSolution, Solver.Solve(tight, Options() with { Iterations = 0 }).Status);
        Assert.InRange(Solver.Solve(tight, Options()).Routes.Count, 1, 6);
    }

    private static SolveOptions Options(params (string Name, string Text)[] parameters) =>
        new() { Method = "ga", TimeLimit = TimeSpan.FromMinutes(5), Parameters = parameters.ToDictionary() };

    private static Evolution Evolve(SolveOptions options)
    {
        using var context = new SolveContext(Thirty, new GeneticMethod(), options, CancellationToken.None);
        var evolution = new Evolution(context, GeneticSettings.Of(context));
        evolution.Run();
        return evolution;
    }
}
