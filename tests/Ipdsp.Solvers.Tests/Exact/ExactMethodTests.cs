using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public class ExactMethodTests
{
    private static readonly ExactSettings Unaided = new() { Searches = false, Explains = false };
    private static readonly ExactSettings Labelled = Unaided with { ArcShare = 0, Neighbours = 0, MostEnumerated = 0 };

    [Fact]
    public void It_agrees_with_brute_force() =>
        Prove(new ExactSettings { Explains = false }, Enumerable.Range(0, 150).Select(seed => SmallInstances.Draw(seed)));

    [Fact]
    public void Cuts_and_growing_neighbourhoods_lose_no_optimum()
    {
        var moves = Prove(Labelled, Drawn(1_000, 400).Concat(Crowded(0, 60)));

        AssertOften(moves, Move.CapacityCuts, Move.SubsetRowCuts, Move.TighterLabels, Move.VehicleBranch);
    }

    [Fact]
    public void Branching_alone_loses_no_optimum()
    {
        var moves = Prove(Labelled with { MostCutRounds = 0 }, Drawn(2_000, 250).Concat(Crowded(100, 40)));

        AssertOften(moves, Move.VehicleBranch, Move.LinkBranch);
    }

    [Fact]
    public void Branching_over_enumerated_routes_loses_no_optimum()
    {
        // So few routes may be enumerated that it often happens only below a branch.
        var settings = Unaided with { ArcShare = 0, MostEnumerated = 150, CoverWork = 0, MostPartitioned = 0, MostCutRounds = 1 };

        AssertOften(Prove(settings, Drawn(3_000, 200).Concat(Crowded(200, 100))), Move.Enumeration, Move.LinkBranch, Move.SubsetRowCuts);
    }

    [Fact]
    public void The_final_set_partitioning_loses_no_optimum() =>
        AssertOften(Prove(Unaided with { ArcShare = 0, CoverWork = 0 }, Drawn(4_000, 100).Concat(Crowded(300, 40))), Move.SetPartitioning);

    [Fact]
    public void The_depth_first_search_of_a_pool_loses_no_optimum() =>
        AssertOften(Prove(Unaided with { ArcShare = 0 }, Drawn(4_500, 150).Concat(Crowded(350, 50))), Move.Cover);

    [Fact]
    public void The_arc_model_alone_loses_no_optimum()
    {
        var moves = Prove(Unaided with { ArcShare = 1 }, Enumerable.Range(5_000, 300).Select(seed => SmallInstances.Draw(seed, 2, 6)));

        AssertOften(moves, Move.CapacityCuts, Move.PathCuts, Move.VehicleBranch, Move.LinkBranch);
    }

    [Fact]
    public void Stopped_at_any_moment_it_claims_nothing_false()
    {
        var random = new Random(1);
        foreach (var instance in Crowded(400, 60))
        {
            var optimum = BruteForce.Optimum(instance);
            var method = new ExactMethod(Labelled with { ArcShare = random.Next(2) * 0.5, MostEnumerated = random.Next(2) * 1_000 });
            var whole = Solver.Solve(instance, method, new SolveOptions(), default).Seconds;
            for (var stop = 0; stop < 3; stop++)
            {
                var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(1e-5 + (whole * random.NextDouble())) };

                Truth.NeverFalse(instance, optimum, Solver.Solve(instance, method, options, default));
            }
        }
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e9)]
    public void The_currency_does_not_matter(double rate) => Prove(Labelled with { MostEnumerated = 100 }, Drawn(6_000, 40).Select(instance =>
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1);
        var costs = Travel.Matrix([.. nodes.Select(from => nodes.Select(to => rate * instance.TravelCost(from, to)).ToArray())]);
        var fleet = instance.Vehicles with { FixedCost = rate * instance.Vehicles.FixedCost };
        return new Instance(instance.Name, instance.Customers, fleet, instance.ShelfLife, instance.Plant, instance.TravelTimes, costs);
    }));

    [Fact]
    public void Roads_closed_by_a_huge_cost_do_not_blur_the_proof() => Prove(Unaided, Drawn(7_000, 60).Select(instance =>
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1);
        double Cost(int from, int to) => ((3 * from) + to) % 5 == 4 ? 1e9 : instance.TravelCost(from, to);
        var costs = Travel.Matrix([.. nodes.Select(from => nodes.Select(to => Cost(from, to)).ToArray())]);
        return new Instance(instance.Name, instance.Customers, instance.Vehicles, instance.ShelfLife, instance.Plant, instance.TravelTimes, costs);
    }));

    [Theory]
    [InlineData(15, 1.55, 100, 2791)]
    [InlineData(15, 4.56, 781, 1114)]
    [InlineData(15, 10, 2219, 927)]
    public void It_proves_the_optima_of_the_authors_instances(int customers, double nsl, int seed, double optimum)
    {
        var instance = InstanceGenerator.Generate(customers, nsl, seed, asDrawn: true);

        Truth.Proven(instance, optimum, Solver.Solve(instance, new SolveOptions { Method = "exact", TimeLimit = TimeSpan.FromMinutes(2) }));
    }

    [Fact]
    public void An_instance_far_too_large_to_prove_gets_a_plan_and_a_bound()
    {
        var instance = InstanceGenerator.Generate(2_000, 4.56, seed: 1);
        var options = new SolveOptions { Method = "exact", Iterations = 100, TimeLimit = TimeSpan.FromMinutes(2) };

        var plan = Solver.Solve(instance, options);

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.InRange(plan.LowerBound!.Value, 0.6 * plan.Cost!.Value, plan.Cost.Value);
    }

    private static IEnumerable<Instance> Drawn(int firstSeed, int count) =>
        Enumerable.Range(firstSeed, count).Select(seed => SmallInstances.Draw(seed, 4, 8));

    private static IEnumerable<Instance> Crowded(int firstSeed, int count) => Enumerable.Range(firstSeed, count).Select(CrowdedInstances.Draw);

    private static void AssertOften(List<Move> moves, params Move[] expected) =>
        Assert.All(expected, move => Assert.InRange(moves.Count(made => made == move), 10, int.MaxValue));

    // Half start from the poorest plan there is, a vehicle for each customer, and half from none. Every bound on the way is checked.
    private static List<Move> Prove(ExactSettings settings, IEnumerable<Instance> instances)
    {
        List<Move> moves = [];
        foreach (var (index, instance) in instances.Index())
        {
            var optimum = BruteForce.Optimum(instance);
            int[][] alone = [.. Enumerable.Range(1, instance.Customers.Count).Select(node => new[] { node })];
            var poor = new Plan { Instance = "", Method = "", Status = PlanStatus.Feasible, Routes = Schedule.Of(instance, alone) };
            List<Plan> trace = [];
            var options = new SolveOptions { TimeLimit = TimeSpan.FromMinutes(2), Start = index % 2 == 0 ? poor : null, Progress = trace.Add };

            Truth.Proven(instance, optimum, Solver.Solve(instance, new ExactMethod(settings with { Observer = moves.Add }), options, default));
            trace.ForEach(plan => Truth.NeverFalse(instance, optimum, plan));
        }

        return moves;
    }
}
