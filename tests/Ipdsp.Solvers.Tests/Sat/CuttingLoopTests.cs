namespace Ipdsp.Solvers.Tests.Sat;

public class CuttingLoopTests
{
    public static TheoryData<string> Methods => ["milp", "lbbd", "lbbd-strong"];

    [Theory]
    [InlineData("milp", 150)]
    [InlineData("lbbd", 200)]
    [InlineData("lbbd-strong", 100)]
    public void It_proves_what_brute_force_finds(string method, int instances)
    {
        for (var seed = 0; seed < instances; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 1, most: seed % 10 == 0 ? 7 : 5);
            var (optimum, trace) = (BruteForce.Optimum(instance), new List<Plan>());

            Truth.Proven(instance, optimum, Solver.Solve(instance, Options(method) with { Seed = seed, Progress = trace.Add }));
            trace.ForEach(plan => Truth.NeverFalse(instance, optimum, plan));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Stopped_at_any_report_it_has_claimed_nothing_false(string method)
    {
        var unfinished = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 7, most: 7);
            using var stop = new CancellationTokenSource();
            var reportsLeft = 1 + (seed % 6);
            void Count(Plan _)
            {
                if (--reportsLeft == 0)
                {
                    stop.Cancel();
                }
            }

            var plan = Solver.Solve(instance, Options(method) with { Progress = Count }, stop.Token);

            Truth.NeverFalse(instance, BruteForce.Optimum(instance), plan);
            unfinished += plan.Status is PlanStatus.Feasible or PlanStatus.NoSolution ? 1 : 0;
        }

        Assert.NotEqual(0, unfinished);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_route_that_spoils_by_less_than_the_rounding_is_not_taken(string method)
    {
        // Together the first order is 2/3 + 10 old, a millionth of a unit too much; apart, the trips cost 2 x (100 + 20).
        Customer[] customers = [new("A", 1, 1.0 / 3, 0, new Point(10, 0)), new("B", 1, 1.0 / 3, 0, new Point(10, 0))];
        var instance = new Instance("hair", customers, new Fleet(10, 100), (2.0 / 3) + 10 - 1e-6, new Point(0, 0));

        Truth.Proven(instance, 240, Solver.Solve(instance, Options(method)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Optima_are_proven_whatever_the_size_of_the_costs(string method)
    {
        foreach (var (cheap, dear) in new[] { (1e-7 / 3, 1e-4 / 7), (1.0 / 3, 1e11 / 7), (1e10 / 3, 1e11 / 7) })
        {
            // One vehicle must take the dear road between the two, which the first bound does not foresee.
            var costs = Travel.Matrix([[0, cheap, cheap], [cheap, 0, dear], [cheap, 2 * dear, 0]]);
            var instance = new Instance("costs", [new("A", 1), new("B", 1)], new Fleet(2, 0, 1), travelTimes: costs);

            var plan = Solver.Solve(instance, Options(method));

            Assert.Equal(PlanStatus.Optimal, plan.Status);
            Assert.Equal(1, plan.Cost!.Value / (dear + (2 * cheap)), 1e-9);
        }
    }

    [Theory]
    [InlineData("milp")]
    [InlineData("lbbd")]
    public void A_model_of_petabytes_is_refused_before_it_is_built(string method)
    {
        var customers = Enumerable.Range(0, 10_000)
            .Select(node => new Customer($"c{node}", 1, Position: new Point(node % 100, node / 100)));

        var plan = Solver.Solve(new Instance("huge", customers, new Fleet(50), plant: new Point(0, 0)), Options(method));

        Assert.Equal(PlanStatus.NoSolution, plan.Status);
        Assert.Contains("GB of memory for 10000 customers", plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exception_in_a_callback_reaches_the_caller()
    {
        static void Fail(Plan plan) => _ = plan.Cost is null ? 0 : throw new FormatException();

        Assert.Throws<FormatException>(() => Solver.Solve(SmallInstances.Draw(1), Options("milp") with { Progress = Fail }));
    }

    private static SolveOptions Options(string method) => new() { Method = method, TimeLimit = TimeSpan.FromMinutes(5) };
}
