namespace Ipdsp.Solvers.Tests;

/// <summary>What every method claims, at any scale and on any roads.</summary>
public sealed class ClaimTests
{
    // IPDSP_CLAIM_ROUNDS=20 draws twenty times as many instances.
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("IPDSP_CLAIM_ROUNDS"), out var n) ? n : 1;

    public static TheoryData<string> Provers => ["exact", "auto", "milp", "lbbd", "lbbd-strong", "milp printed", "lbbd printed"];

    public static TheoryData<string> Heuristics => ["search", "ga", "ortools"];

    [Fact]
    public void The_two_references_agree()
    {
        foreach (var instance in Seeds(60).SelectMany(Drawn(most: 7)))
        {
            var optimum = BruteForce.Optimum(instance);
            Assert.Equal(optimum ?? -1, SubsetProgramme.Optimum(instance) ?? -1, 1e-14 * (optimum ?? 0));
        }
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void A_prover_settles_small_instances_truly(string method)
    {
        var most = method.EndsWith("printed", StringComparison.Ordinal) ? 4 : 6;
        foreach (var instance in Seeds(50).SelectMany(Drawn(most)))
        {
            Truth.Proven(instance, SubsetProgramme.Optimum(instance), Solve(instance, method));
        }
    }

    [Theory]
    [MemberData(nameof(Heuristics))]
    public void A_heuristic_claims_nothing_false_and_mostly_finds_the_optimum(string method)
    {
        var (feasible, found) = (0, 0);
        foreach (var instance in Seeds(50).SelectMany(Drawn(most: 6)))
        {
            var optimum = SubsetProgramme.Optimum(instance);
            var plan = Solve(instance, method, method == "search" ? 3_000 : 20, seconds: method == "ortools" ? 0.1 : 60);
            Truth.NeverFalse(instance, optimum, plan);
            (feasible, found) = (feasible + (optimum is null ? 0 : 1), found + (plan.Cost <= optimum * (1 + 1e-13) ? 1 : 0));
        }

        // The routing library ends by the clock alone where it has no plan, so how much it finds depends on the machine.
        Assert.InRange(found, method == "ortools" ? 1 : 0.9 * feasible, feasible);
    }

    [Fact]
    public void Exact_alone_claims_nothing_false_at_fifteen_customers()
    {
        var unaided = new Solvers.Exact.ExactMethod(new() { Searches = false });
        foreach (var instance in Seeds(8).Select(seed => ScaledInstances.Draw(seed, 11, 15)))
        {
            var plan = unaided.Solve(instance, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(5) }, default);
            Truth.NeverFalse(instance, SubsetProgramme.Optimum(instance), plan);
        }
    }

    [Theory]
    [InlineData("eliminateArcs")]
    [InlineData("numberVehicles")]
    [InlineData("boundVehicles")]
    public void No_single_tightening_of_the_printed_rows_loses_the_optimum(string tightening)
    {
        foreach (var instance in Seeds(25).Select(seed => SmallInstances.Draw(seed, 3, 5)))
        {
            Truth.Proven(instance, BruteForce.Optimum(instance), Solve(instance, $"milp printed {tightening}"));
        }
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void One_unit_too_many_needs_another_vehicle_however_large_the_loads(string method)
    {
        Customer[] customers = [new("A", 750_000_000, Position: new(3, 4)), new("B", 750_000_001, Position: new(3, 4))];
        var instance = new Instance("heavy", customers, new Fleet(1.5e9), plant: new(0, 0));
        var routes = Schedule.Of(instance, [[1, 2]]);
        var together = new Plan { Instance = "", Method = "", Status = PlanStatus.Feasible, Routes = routes };

        Truth.Proven(instance, 20, Solve(instance, method));
        Assert.Contains("carries 1500000001", Assert.Single(PlanChecker.Check(instance, together).Faults));
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void A_huge_fixed_cost_beside_a_road_that_is_priced_out_hides_no_cent(string method)
    {
        foreach (var seed in Seeds(6))
        {
            var random = new Random(seed);
            var nodes = Enumerable.Range(0, 7);
            double Cost(int from, int to) => (from, to) == (1, 2) ? 1e10 : 10 + (random.Next(30) / 100.0);
            var costs = Travel.Matrix([.. nodes.Select(from => nodes.Select(to => Cost(from, to)).ToArray())]);
            var customers = nodes.Skip(1).Select(node => new Customer($"c{node}", node <= 3 ? 2 : 1));
            var instance = new Instance($"priced-out-{seed}", customers, new Fleet(2, 1e10), travelTimes: costs);

            Truth.NeverFalse(instance, BruteForce.Optimum(instance), Solve(instance, method, seconds: 0.2));
        }
    }

    [Fact]
    public void A_customer_whom_no_road_reaches_is_named()
    {
        const double None = double.PositiveInfinity;
        var roads = Travel.Matrix([[0, 1, None], [None, 0, None], [1, 1, 0]]);

        var plan = Solve(new Instance("cut", [new("A", 1), new("B", 1)], new Fleet(2), travelTimes: roads), "search");

        Assert.Equal(
            (PlanStatus.Infeasible, "No road leads back to the plant from \"A\".\nNo road leads from the plant to \"B\"."),
            (plan.Status, plan.Reason));
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count * Rounds);

    private static Func<int, Instance[]> Drawn(int most) =>
        seed => [ScaledInstances.Draw(seed, most: most), ScaledInstances.WithoutSomeRoads(seed, most)];

    /// <param name="method">Its name, and then the switches to turn on.</param>
    private static Plan Solve(Instance instance, string method, long? iterations = null, double seconds = 120) =>
        Solver.Solve(instance, new SolveOptions
        {
            Method = method.Split(' ')[0],
            Parameters = method.Split(' ')[1..].ToDictionary(name => name, _ => "true"),
            Iterations = iterations,
            TimeLimit = TimeSpan.FromSeconds(seconds),
        });
}
