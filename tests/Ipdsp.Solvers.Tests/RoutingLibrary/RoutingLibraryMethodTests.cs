namespace Ipdsp.Solvers.Tests.RoutingLibrary;

public class RoutingLibraryMethodTests
{
    private static readonly SolveOptions Options = new() { Method = "ortools", TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void It_never_errs_and_nearly_always_finds_the_optimum_of_a_small_instance()
    {
        var (feasible, planned, optimal) = (0, 0, 0);
        for (var seed = 0; seed < 100; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 1, most: 7);
            var optimum = BruteForce.Optimum(instance);

            var plan = Solver.Solve(instance, Options with { Iterations = 40 });

            Truth.NeverFalse(instance, optimum, plan);
            feasible += optimum is null ? 0 : 1;
            planned += plan.Cost is null ? 0 : 1;
            optimal += plan.Cost <= optimum + 1e-3 ? 1 : 0;
        }

        Assert.True(planned >= 0.97 * feasible && optimal >= 0.9 * feasible, $"{planned} plans, {optimal} optima of {feasible}");
    }

    [Fact]
    public void It_sees_a_spoiled_delivery_in_mid_route()
    {
        // On A, B, C the ages are 30 + 1, 30 + 21 and 0 + 22; every other order needs a road of 100 or reaches B no sooner.
        Customer[] customers = [new("A", 1, 0), new("B", 1, 30), new("C", 1, 0)];
        var roads = Travel.Matrix([[0, 1, 15, 15], [1, 0, 20, 100], [15, 100, 0, 1], [1, 100, 100, 0]]);
        var instance = new Instance("middle", customers, new Fleet(3, 1_000), 51, travelTimes: roads);

        Assert.Single(Solver.Solve(instance, Options with { Iterations = 40 }).Routes);
        Assert.Equal(2, Solver.Solve(instance.WithShelfLife(50), Options with { Iterations = 40 }).Routes.Count);
    }

    [Fact]
    public void Cancelling_ends_the_search_with_its_best_plan()
    {
        using var stop = new CancellationTokenSource();
        var customers = Enumerable.Range(1, 20)
            .Select(node => new Customer($"c{node}", 5, 5, 0, new Point(node * 37 % 50, node)));
        var instance = new Instance("twenty", customers, new Fleet(40, 250), 100, new Point(25, 10));

        var plan = Solver.Solve(instance, Options with { Progress = _ => stop.CancelAfter(300) }, stop.Token);

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.True(plan.Seconds < Options.TimeLimit.TotalSeconds / 2);
    }
}
