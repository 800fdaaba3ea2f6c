using Ipdsp.Solvers.LbbdStrong;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Tests.LbbdStrong;

public class LbbdStrongMethodTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void From_a_poor_plan_or_none_it_agrees_with_brute_force_on_a_thousand_instances()
    {
        var (cut, infeasible) = (0, 0);
        for (var seed = 0; seed < 1_000; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 3, most: seed % 8 < 2 ? 7 : 5);
            var (optimum, trace) = (BruteForce.Optimum(instance), new List<Plan>());
            var method = new CutCounter(boundsAges: seed % 4 < 2);
            var options = Patient with { Start = seed % 2 == 0 ? OneVehicleEach(instance) : null, Progress = trace.Add };

            Truth.Proven(instance, optimum, method.Solve(instance, options, CancellationToken.None));

            trace.ForEach(plan => Truth.NeverFalse(instance, optimum, plan));
            (cut, infeasible) = (cut + (method.Routes > 0 ? 1 : 0), infeasible + (optimum is null ? 1 : 0));
        }

        Assert.True(cut >= 50 && infeasible >= 50, $"{cut} instances needed cuts, and {infeasible} were infeasible.");
    }

    [Fact]
    public void With_vehicles_that_must_be_full_it_agrees_with_brute_force()
    {
        var (packed, overflowed) = (0, 0);
        for (var seed = 0; seed < 80; seed++)
        {
            var (drawn, vehicles) = (SmallInstances.Draw(seed, fewest: 6, most: 6), 2 + (seed % 2));
            var capacity = Math.Ceiling(drawn.Customers.Sum(customer => customer.Demand[0]) / vehicles);
            var instance = drawn.WithVehicles(new Fleet(capacity, FixedCost: 100));

            var plan = new CutCounter(boundsAges: true).Solve(instance, Patient, CancellationToken.None);

            Truth.Proven(instance, BruteForce.Optimum(instance), plan);
            packed += plan.Routes.Count == vehicles ? 1 : 0;
            overflowed += plan.Routes.Count > vehicles ? 1 : 0;
        }

        Assert.True(packed >= 10 && overflowed >= 10, $"{packed} plans had the fewest vehicles, and {overflowed} had more.");
    }

    [Fact]
    public void Every_infeasible_route_holds_a_spoiled_path_and_no_feasible_route_holds_one()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 5, most: 5);
            var problem = new Problem(instance);
            var routes = RoutesFrom([], problem.Customers).ToLookup(route => BruteForce.IsFeasible(instance, route));
            var feasible = string.Concat(routes[true].Select(route => $"0{string.Concat(route)} "));

            foreach (var route in routes[false])
            {
                var paths = TournamentCuts.Of(problem, route).ConvertAll(string.Concat);

                Assert.NotEmpty(paths);
                Assert.All(paths, path => Assert.Contains(path, $"0{string.Concat(route)}", StringComparison.Ordinal));
                Assert.All(paths, path => Assert.DoesNotContain(path, feasible, StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void A_spoiled_path_is_as_short_as_it_can_be()
    {
        // All live 10 from the plant. B and C together are 30 + 30 + 10 = 70 old; A and D add nothing.
        int[] processing = [0, 30, 30, 0];
        var customers = processing.Select((time, i) => new Customer($"{"ABCD"[i]}", 1, time, 0, new Point(10, 0)));
        var problem = new Problem(new Instance("pair", customers, new Fleet(10), 69, new Point(0, 0)));

        Assert.Equal([2, 3], Assert.Single(TournamentCuts.Of(problem, [1, 2, 3, 4])));
    }

    [Fact]
    public void Repair_gives_a_plan_whenever_each_customer_could_have_a_vehicle()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var problem = new Problem(SmallInstances.Draw(seed, fewest: 4, most: 10));
            int[] everyone = [.. Enumerable.Range(1, problem.Customers)];

            var repaired = Reinsertion.Repair(problem, [everyone]);

            Assert.True(repaired is null ? !problem.IsPlan([.. everyone.Chunk(1)]) : problem.IsPlan(repaired), $"Seed {seed}.");
        }
    }

    private static IEnumerable<int[]> RoutesFrom(int[] beginning, int customers) => Enumerable.Range(1, customers)
        .Except(beginning)
        .SelectMany(node => RoutesFrom([.. beginning, node], customers).Prepend([.. beginning, node]));

    private static Plan OneVehicleEach(Instance instance) => new()
    {
        Instance = instance.Name,
        Method = "poor",
        Status = PlanStatus.Feasible,
        Routes = Schedule.Of(instance, Enumerable.Range(1, instance.Customers.Count).Chunk(1)),
    };

    /// <summary>The decomposition without the plan from `search`, so that the master must find the optimum itself.</summary>
    private sealed class CutCounter(bool boundsAges) : IMethod
    {
        public int Routes { get; private set; }

        public string Name => "lbbd-strong";

        public string Summary => "";

        public IReadOnlyList<Parameter> Parameters => [];

        public void Solve(SolveContext context) =>
            CuttingLoop.Solve(context, problem => new Counting(this, problem, context, boundsAges));

        private sealed class Counting(CutCounter counter, RelaxedProblem problem, SolveContext context, bool boundsAges)
            : StrongMaster(problem, context, boundsAges)
        {
            public override void Cut(IReadOnlyCollection<int[]> infeasible)
            {
                counter.Routes += infeasible.Count;
                base.Cut(infeasible);
            }
        }
    }
}
