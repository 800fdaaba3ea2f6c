namespace Ipdsp.Solvers.Tests.Auto;

public class AutoMethodTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void It_stops_on_a_proof()
    {
        foreach (var instance in Enumerable.Range(0, 60).Select(seed => SmallInstances.Draw(seed)))
        {
            Truth.Proven(instance, BruteForce.Optimum(instance), Solver.Solve(instance, Patient));
        }
    }

    [Fact]
    public void With_iterations_it_gives_the_plan_of_search_and_a_bound()
    {
        var instance = InstanceGenerator.Generate(60, 4.56, seed: 3);
        var options = Patient with { Iterations = 3_000, Seed = 7 };

        var (auto, search) = (Solver.Solve(instance, options), Solver.Solve(instance, options with { Method = "search" }));

        Assert.Equal(search.Routes.SelectMany(route => route.Stops), auto.Routes.SelectMany(route => route.Stops));
        Assert.InRange(auto.LowerBound!.Value, 1, auto.Cost!.Value);
    }

    [Fact]
    public void It_is_never_worse_than_the_plan_it_starts_from()
    {
        var instance = InstanceGenerator.Generate(60, 4.56, seed: 3);
        var earlier = Solver.Solve(instance, Patient with { Iterations = 10_000 });

        Assert.True(Solver.Solve(instance, Patient with { Iterations = 1 }).Cost > earlier.Cost);
        Assert.True(Solver.Solve(instance, Patient with { Iterations = 1, Start = earlier }).Cost <= earlier.Cost);
    }
}
